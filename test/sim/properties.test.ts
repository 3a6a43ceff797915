import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bindSprings, openVrm } from '../../src/index.ts';
import { worldsOf } from '../../src/sim/pose.ts';
import { RUNTIME_NAMES } from '../../src/sim/runtimes.ts';
import { distance, positionOf } from '../../src/util/math.ts';
import { awkwardRig, awkwardSketch, dice } from '../support/rigs.ts';
import { bodyMotion, loadScene } from '../support/three-vrm.ts';
import { expectNear, fit, pendulum, rigOf, solverOf, stepped } from './small-rigs.ts';

const versions = fc.constantFrom('1.0', '0.x');
const EXTREMES = [0, -0, -1, -7, 1e-300, 1e-30, 1e9, 1e30, -1e30, 1e160, 1.7e308, -1.7e308];

/** Swaps a share of the numbers under these keys for extreme ones. */
function withExtremes(sketch, seed, keys) {
  const { chance, pick } = dice(seed);
  const spoil = (value) => (Array.isArray(value) ? value.map(spoil) : chance(0.15) ? pick(EXTREMES) : value);
  return JSON.parse(JSON.stringify(sketch), (key, value) => (keys.includes(key) ? spoil(value) : value));
}

function play(solver, steps, dt = 1 / 60) {
  for (let i = 0; i < steps; i++) {
    solver.pose[0] = 0.3 * Math.sin(i / 5);
    solver.step(dt);
  }
  return solver;
}

describe.each(RUNTIME_NAMES)('%s', (runtime) => {
  test('any finite input gives unit rotations and finite tails', () => {
    const values = [
      'stiffness',
      'dragForce',
      'gravityPower',
      'gravityDir',
      'hitRadius',
      'radius',
      'offset',
      'tail',
      'normal',
      'angle',
    ];
    const property = fc.property(
      versions,
      fc.nat(),
      fc.boolean(),
      fc.constantFrom(1 / 60, ...EXTREMES),
      (version, seed, nodesToo, dt) => {
        const sketch = awkwardSketch(version, seed);
        if (version === '1.0') sketch.springs[0].limit = { [seed % 2 ? 'cone' : 'hinge']: { angle: 1 } };
        const keys = nodesToo ? [...values, 'translation', 'rotation', 'scale'] : values;
        const { pose, memory, plan } = play(
          solverOf(rigOf(version, withExtremes(sketch, seed, keys)), runtime),
          12,
          dt,
        );
        expect([...pose, ...memory.tails].every(Number.isFinite)).toBe(true);
        for (const { node } of plan.bones)
          expect(Math.hypot(...pose.subarray(node * 10 + 3, node * 10 + 7))).toBeCloseTo(1, 2);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150, endOnFailure: true });
  });

  test('nodes keep their distances, and a fixed-length tail stays at its length', () => {
    const property = fc.property(versions, fc.nat(), (version, seed) => {
      const rig = rigOf(
        version,
        awkwardSketch(version, seed, ['centers', 'restRotations', 'evenScale', 'ridingColliders']),
      );
      const solver = solverOf(rig, runtime);
      const places = () => worldsOf(rig.skeleton, solver.pose).map(positionOf);
      const before = places();
      play(solver, 40);
      const after = places();
      solver.plan.bones.forEach(({ node, tail }, bone) => {
        if (tail < 0) return;
        const length = distance(before[node], before[tail]);
        expect(distance(after[node], after[tail])).toBeCloseTo(length, 9);
        // UniVRM's length also takes in the tail's own scale.
        const expected = runtime.startsWith('univrm') ? length * rig.skeleton.nodes[tail].scale[0] : length;
        if (!runtime.startsWith('three-vrm')) expect(distance(after[node], solver.tail(bone))).toBeCloseTo(expected, 9);
      });
    });
    fc.assert(property, { seed: 2, numRuns: 30 });
  });

  test('a run repeats bit for bit, also from a copy of its state', () => {
    const property = fc.property(versions, fc.nat(), (version, seed) => {
      const rig = rigOf(version, awkwardSketch(version, seed));
      const [first, second] = [0, 1].map(() => play(solverOf(rig, runtime), 30));
      expect(second.pose).toEqual(first.pose);
      const copy = solverOf(rig, runtime);
      copy.pose.set(first.pose);
      for (const [i, array] of copy.state.entries()) array.set(first.state[i]);
      expect(play(copy, 30).pose).toEqual(play(first, 30).pose);
    });
    fc.assert(property, { seed: 3, numRuns: 40 });
  });

  test('new values act on the next step, and the speed carries on', () => {
    const colliders = [{ sphere: { offset: [0.04, -0.1, 0.3], radius: 0.01 } }];
    const solver = pendulum({ runtime, colliders });
    solver.memory.tails.set([0, -0.1, 0, -0.02, -0.1, 0]);
    solver.setValues(pendulum({ runtime, colliders, dragForce: 0.5, gravityPower: 3, gravityDir: [0, 0, 1] }).rig);
    expectNear(stepped(solver), fit([0.01, -0.1, 0.05]));
    solver.setValues(pendulum({ runtime, colliders, hitRadius: 0.4 }).rig);
    stepped(solver);
    expect(solver.memory.contacts[0]).toBe(1);
  });

  test('reset puts bound joints back at rest', async () => {
    const bytes = awkwardRig('1.0', 1);
    const loaded = await loadScene(bytes);
    const { rig } = openVrm(bytes);
    const matrices = () =>
      rig.chains.flatMap(({ joints }) => joints.flatMap(({ node }) => loaded.nodes[node].matrix.elements));
    const rest = matrices();
    const springs = bindSprings(rig, loaded.nodes, { runtime });
    bodyMotion(bytes, loaded)(20);
    springs.update(1 / 60);
    expect(matrices()).not.toEqual(rest);
    springs.reset();
    expectNear(matrices(), rest, 9);
  });
});

test('bindSprings names a missing node and an unknown runtime', () => {
  const { rig } = openVrm(awkwardRig('1.0', 1));
  expect(() => bindSprings(rig, [])).toThrow(/nodes\[\d+\] is missing/);
  expect(() => bindSprings(rig, [], { runtime: 'unity' })).toThrow('Use one of: univrm, univrm-migrated, three-vrm');
});
