// The kernel against its reference, the general loop. They must agree to the last bit.
import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { RUNTIME_NAMES } from '../../src/sim/runtimes.ts';
import { runOps } from '../../src/sim/solver/step.ts';
import { axisAngle, compose } from '../../src/util/math.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { dressedFiles, hasCorpus } from '../support/corpus.ts';
import { awkwardSketch, dice, vroidRig } from '../support/rigs.ts';
import { pendulum, rigOf, solverOf } from './small-rigs.ts';

/** Everything awkward but uneven scale, under which the two round differently. */
const QUIRKS = ['centers', 'branches', 'restRotations', 'evenScale', 'mirrors', 'severalRoots', 'ridingColliders'];
const seeds = (count) => [...Array(count).keys()];

const resultOf = ({ pose, memory }) => [...pose, ...memory.tails, ...memory.world, ...memory.contacts];
const general = ({ memory }) => runOps(memory, memory.ops, 1 / 60, false);

function shake(solver, frame, away) {
  const wave = (speed, size) => size * Math.sin((speed * frame) / 60);
  const translation = [away + wave(7, 0.3), wave(11, 0.1), wave(5, 0.2)];
  solver.setAbove(compose({ translation, rotation: axisAngle([0.6, 0.8, 0], wave(4, 1.5)), scale: [1, 1, 1] }));
  solver.setWind([wave(3, 0.5), 0, 0.1]);
}

/** Plays two solvers of one rig, the second by the general loop alone. Gives the number of colliders that were hit. */
function expectSame([fast, plain], { frames = 40, away = 0, name = '' } = {}) {
  for (let frame = 0; frame < frames; frame++) {
    for (const solver of [fast, plain]) shake(solver, frame, away);
    fast.step(1 / 60);
    general(plain);
  }
  const wanted = resultOf(plain);
  expect(
    resultOf(fast).filter((value, i) => value !== wanted[i]),
    name,
  ).toEqual([]);
  expect(fast.batches.stages.some(({ from, to }) => from < to)).toBe(true);
  return fast.memory.contacts.filter(Boolean).length;
}

const twins = (rig, runtime) => [solverOf(rig, runtime), solverOf(rig, runtime)];

describe.each(RUNTIME_NAMES)('the kernel gives the general loop’s numbers in %s', (runtime) => {
  test.each(['1.0', '0.x'])('on awkward %s rigs', (version) => {
    let hits = 0;
    for (const seed of seeds(30)) {
      const sketch = awkwardSketch(version, seed, seed % 3 ? QUIRKS : [...QUIRKS, 'extendedColliders']);
      if (version === '1.0' && seed % 2) sketch.springs[0].limit = { cone: { angle: 0.4 } };
      for (const { sphere } of sketch.groups.flat()) if (sphere) sphere.radius *= 2;
      if (seed % 5 === 0) sketch.springs.push({ ...sketch.springs[0], stiffness: 3 });
      hits += expectSame(twins(rigOf(version, sketch), runtime), { name: `seed ${seed}` });
    }
    expect(hits).toBeGreaterThan(20);
  });

  test.each(['1.0', '0.x'])('and takes all of a %s rig that lies under no uneven scale', (version) => {
    for (const seed of seeds(30)) {
      const sketch = awkwardSketch(version, seed, QUIRKS);
      sketch.nodes[1 + dice(seed).below(sketch.nodes.length - 1)].scale = [1.2, 0.9, 1];
      const [fast, plain] = twins(rigOf(version, sketch), runtime);
      plain.memory.kernel = undefined;
      for (let frame = 0; frame < 8; frame++)
        for (const solver of [fast, plain]) {
          shake(solver, frame, 0);
          solver.step(1 / 60);
        }
      expect([...fast.memory.tails], `seed ${seed}`).toEqual(
        [...plain.memory.tails].map((value) => expect.closeTo(value, 6)),
      );
      expect(fast.batches.stages.some(({ from, to }) => from < to)).toBe(true);
    }
  });

  test('among more colliders than it culls, far from the origin', () => {
    const { vector, between, below } = dice(5);
    const sketch = awkwardSketch('1.0', 5, []);
    const shape = () => ({ offset: vector(0.4), radius: between(0.02, 0.12) });
    sketch.groups = seeds(150).map((i) => [
      i % 4 === 0 ? { node: below(6), capsule: { ...shape(), tail: vector(1) } } : { node: below(6), sphere: shape() },
    ]);
    for (const spring of sketch.springs) spring.groups = seeds(200).map(() => below(150));
    for (const away of [0, 1e5]) {
      const solvers = twins(rigOf('1.0', sketch), runtime);
      for (const solver of solvers) {
        shake(solver, 0, away);
        solver.reset();
      }
      expect(expectSame(solvers, { away })).toBeGreaterThan(10);
    }
  });

  test('with more bones on a level than a batch holds', () => {
    expectSame(twins(openDocument(vroidRig('1.0', 600, { center: true })).rig, runtime), { frames: 5 });
  });

  test('where a tail points straight backward', () => {
    const [fast, plain] = [pendulum({ runtime }), pendulum({ runtime })];
    for (const solver of [fast, plain]) solver.placeTail(0, [0, 0.1, 0]);
    fast.step(1 / 60);
    general(plain);
    expect([...fast.pose].map((value) => value + 0)).toEqual([...plain.pose].map((value) => value + 0));
    expect(fast.pose[16]).toBe(0);
  });

  test('after a sphere becomes a plane in mid-play', () => {
    const withShape = (shape) => pendulum({ runtime, gravityPower: 1, colliders: [shape] });
    const solvers = [0, 1].map(() => withShape({ sphere: { offset: [0, 5, 0], radius: 0.1 } }));
    expect(expectSame(solvers)).toBe(0);
    const plane = { offset: [0, -0.05, 0], normal: [0, 1, 0] };
    const { rig } = withShape({ sphere: { offset: [0, 5, 0], radius: 0.1 }, extended: { plane } });
    for (const solver of solvers) solver.setValues(rig);
    expect(expectSame(solvers)).toBe(1);
  });

  test.skipIf(!hasCorpus)('on the dressed avatars', () => {
    for (const { name, path } of dressedFiles())
      expectSame(twins(openDocument(readFileSync(path)).rig, runtime), { name });
  });
});

test('solvers that fill many memories keep their own numbers', () => {
  const { rig } = openDocument(vroidRig('1.0', 600, { center: false }));
  const solvers = seeds(25).map(() => solverOf(rig, 'univrm'));
  expect(new Set(solvers.map(({ pose }) => pose.buffer)).size).toBeGreaterThan(2);
  for (let frame = 0; frame < 3; frame++) {
    for (const solver of solvers) {
      shake(solver, frame, 0);
      solver.step(1 / 60);
    }
  }
  for (const { pose } of solvers) expect(pose).toEqual(solvers[0].pose);
});

test('without WebAssembly the general loop plays the same motion', async () => {
  const rig = rigOf('1.0', awkwardSketch('1.0', 1, QUIRKS));
  const fast = solverOf(rig, 'univrm');
  vi.resetModules();
  vi.stubGlobal('WebAssembly', undefined);
  const plain = (await import('./small-rigs.ts')).solverOf(rig, 'univrm');
  vi.unstubAllGlobals();
  expect([fast, plain].map(({ memory }) => Boolean(memory.kernel))).toEqual([true, false]);
  for (let frame = 0; frame < 40; frame++) {
    for (const solver of [fast, plain]) {
      shake(solver, frame, 0);
      solver.step(1 / 60);
    }
  }
  expect(plain.pose.map((value) => value + 0)).toEqual(fast.pose.map((value) => value + 0));
});
