// The library, as a page calls it.
import { describe, expect, it } from 'vitest';
import { bindSprings, openVrm } from '../../src/index.ts';
import { awkwardRig, awkwardSketch, rigFile, vroidRig } from '../support/rigs.ts';
import { loadScene } from '../support/three-vrm.ts';
import { gapBetween } from './compare.ts';

async function bound(bytes, options = {}, prepare = (_loaded) => {}) {
  const loaded = await loadScene(bytes, { threeVrm: true });
  prepare(loaded);
  const springs = bindSprings(openVrm(bytes).rig, loaded.nodes, options);
  const { scene, nodes } = loaded;
  const [hips] = nodes.filter((node) => node.children.length > 1);
  const rest = hips.rotation.z;
  /** Poses the body as it is at this time, and plays `dt` seconds. */
  function play(seconds, dt) {
    scene.position.x = 0.1 * Math.sin(3 * seconds);
    scene.rotation.y = 0.5 * Math.sin(2 * seconds);
    hips.rotation.z = rest + 0.2 * Math.sin(4 * seconds);
    loaded.constraints?.update();
    springs.update(dt);
    scene.updateMatrixWorld();
  }
  function run(rate, seconds) {
    for (let frame = 1; frame <= Math.round(rate * seconds); frame++) play(frame / rate, 1 / rate);
  }
  return { ...loaded, three: loaded.springs, springs, play, run };
}

const locals = ({ nodes }) => nodes.flatMap(({ matrix }) => matrix.elements);
const turnsOf = ({ nodes }) => nodes.flatMap((node) => (node.matrixAutoUpdate ? [] : node.matrix.elements));
const apart = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));
const HAIR = vroidRig('1.0', 12, { center: false });

describe('with a rate', () => {
  it.each([30, 60, 75, 144, 240])('a %i Hz display shows the motion of 60 Hz, one step later', async (display) => {
    const [tuned, fixed, plain] = [await bound(HAIR), await bound(HAIR, { rate: 60 }), await bound(HAIR)];
    tuned.run(60, 2 - 1 / 60);
    for (const each of [fixed, plain]) each.run(display, 2);
    expect(apart(turnsOf(fixed), turnsOf(tuned))).toBeLessThan(0.003);
    if (display !== 60) expect(apart(turnsOf(plain), turnsOf(tuned))).toBeGreaterThan(0.01);
  });

  it('moves in every frame of a fast display, by about as much as in the last', async () => {
    const avatar = await bound(HAIR, { rate: 60 });
    avatar.run(240, 1);
    const moves = Array.from({ length: 16 }, (_, i) => {
      const before = turnsOf(avatar);
      avatar.play(1 + (i + 1) / 240, 1 / 240);
      return apart(turnsOf(avatar), before);
    });
    for (const [i, move] of moves.slice(1).entries()) expect(Math.abs(move / moves[i] - 1)).toBeLessThan(0.5);
  });

  it.each([3600, Number.POSITIVE_INFINITY, Number.NaN, -1, 0])(
    'a call for %d seconds throws nothing about',
    async (dt) => {
      const avatar = await bound(HAIR, { rate: 60 });
      avatar.run(60, 1);
      const before = turnsOf(avatar);
      if (dt > 0) avatar.scene.position.z = 50;
      for (const each of [dt, 1 / 60]) avatar.play(1, each);
      expect(apart(turnsOf(avatar), before)).toBeLessThan(0.2);
    },
  );

  it.each([0, -60, Number.NaN, '60'])('%j is refused', async (rate) => {
    await expect(bound(HAIR, { rate })).rejects.toThrow(/rate.*such as 60/);
  });
});

it.each(['unity', 'univrm-0.121'])('the runtime %s is refused, as it is not one of those promised', async (runtime) => {
  await expect(bound(HAIR, { runtime })).rejects.toThrow(/Unknown runtime.*univrm, univrm-migrated/);
});

it.each(['1.0', '0.x'])('dispose gives the nodes of a %s rig back as they were', async (version) => {
  for (const seed of [0, 1, 2]) {
    const bytes = awkwardRig(version, seed);
    const { scene, nodes } = await loadScene(bytes);
    const stateOf = () =>
      nodes.map((node) => [node.matrixAutoUpdate, node.quaternion.toArray(), node.matrixWorld.toArray()]);
    const before = stateOf();
    const springs = bindSprings(openVrm(bytes).rig, nodes, { rate: seed ? undefined : 60 });
    for (let frame = 0; frame < 20; frame++) springs.update(1 / 60);
    scene.updateMatrixWorld();
    expect(stateOf()).not.toEqual(before);
    springs.dispose();
    springs.update(1 / 60);
    springs.reset();
    scene.updateMatrixWorld();
    expect(stateOf()).toEqual(before);
  }
});

it.each([
  ['1.0', 0],
  ['1.0', 1],
  ['0.x', 0],
  ['0.x', 1],
])('of two bindings of a %s rig, one swings as if alone after binding %i is disposed of', async (version, ended) => {
  for (const seed of [0, 1, 2]) {
    const bytes = awkwardRig(version, seed);
    const [shared, alone] = [await loadScene(bytes), await loadScene(bytes)];
    const bind = ({ nodes }) => bindSprings(openVrm(bytes).rig, nodes);
    function stateAfter({ scene, nodes }, springs, frames) {
      for (let frame = 0; frame < frames; frame++) springs.update(1 / 60);
      scene.updateMatrixWorld();
      return nodes.map((node) => [node.matrixAutoUpdate, node.quaternion.toArray(), node.matrixWorld.toArray()]);
    }
    const before = stateAfter(shared, undefined, 0);
    const both = [bind(shared)];
    stateAfter(shared, both[0], 20);
    both.push(bind(shared));
    both[ended].dispose();
    const [kept, only] = [both[1 - ended], bind(alone)];
    // The first binding goes on from where it was.
    if (ended === 1) for (const springs of [kept, only]) springs.reset();
    expect(stateAfter(shared, kept, 20)).toEqual(stateAfter(alone, only, 20));
    kept.dispose();
    expect(stateAfter(shared, kept, 0)).toEqual(before);
    expect(shared.nodes.filter((node) => Object.hasOwn(node, 'updateMatrixWorld'))).toEqual([]);
  }
});

it('a constraint whose source is a joint follows it, as with three-vrm’s own springs', async () => {
  const copies = { VRMC_node_constraint: { specVersion: '1.0', constraint: { rotation: { source: 1 } } } };
  const down = [0, -0.3, 0];
  const bytes = rigFile('1.0', {
    nodes: [
      {},
      { parent: 0 },
      { parent: 1, translation: down },
      { parent: 0, extensions: copies },
      { parent: 3, translation: down },
    ],
    springs: [{ nodes: [1, 2], stiffness: 0.2, dragForce: 0.2, gravityPower: 1, gravityDir: [1, 0, 0] }],
  });
  const [ours, theirs] = [await bound(bytes, { runtime: 'three-vrm' }), await bound(bytes)];
  theirs.springs.dispose();
  theirs.springs.update = (dt) => theirs.three.update(dt);
  for (const each of [ours, theirs]) each.run(60, 1);
  expect(Math.abs(theirs.nodes[3].quaternion.z)).toBeGreaterThan(0.3);
  expect(gapBetween(ours.nodes, theirs.nodes)).toBeLessThan(1e-6);
});

describe.each(['univrm', 'three-vrm', 'spec'])('in %s', (runtime) => {
  it.each([
    [0.01, true],
    [0, true],
    [0, false],
  ])('an avatar bound at scale %d and then grown swings as usual (reset: %s)', async (scale, resets) => {
    for (const bytes of [HAIR, vroidRig('0.x', 12, { center: false })]) {
      for (const partOf of [({ scene }) => scene, ({ scene }) => scene.children[0]]) {
        const [usual, grown] = [
          await bound(bytes, { runtime }),
          await bound(bytes, { runtime }, (loaded) => partOf(loaded).scale.setScalar(scale)),
        ];
        grown.springs.update(1 / 60);
        partOf(grown).scale.setScalar(1);
        if (resets) grown.springs.reset();
        else grown.springs.update(0);
        if (!resets) usual.springs.update(0);
        for (const each of [usual, grown]) each.run(60, 1);
        expect(apart(locals(grown), locals(usual))).toBeLessThan(1e-6);
      }
    }
  });

  it('a half turn before the first update flings nothing', async () => {
    const [still, turned] = [await bound(HAIR, { runtime }), await bound(HAIR, { runtime })];
    turned.scene.rotation.y = Math.PI;
    for (const each of [still, turned]) for (let frame = 0; frame < 5; frame++) each.springs.update(1 / 60);
    expect(apart(turnsOf(turned), turnsOf(still))).toBeLessThan(1e-6);
  });
});

describe('three-vrm-3.6, which could not be compared with the package', () => {
  async function gapTo(runtime, bytes, seconds = 1) {
    const [ours, other] = [await bound(bytes, { runtime: 'three-vrm-3.6' }), await bound(bytes, { runtime })];
    for (const each of [ours, other])
      for (let frame = 0; frame < 60 * seconds; frame++) {
        each.springs.update(1 / 60);
        each.scene.updateMatrixWorld();
      }
    return gapBetween(ours.nodes, other.nodes);
  }

  it.each(['1.0', '0.x'])('is 3.5 on a %s rig with no limits', async (version) => {
    const sketch = awkwardSketch(version, 5);
    for (const spring of sketch.springs) spring.limit = undefined;
    expect(await gapTo('three-vrm', rigFile(version, sketch))).toBe(0);
  });

  it.each([{ cone: { angle: 0.3 } }, { hinge: { angle: 0.3 } }, { spherical: { pitch: 0.3, yaw: 0.2 } }, { cone: {} }])(
    'plays %j as the specification does, on one bone whose length cannot differ',
    async (limit) => {
      const bytes = rigFile('1.0', {
        nodes: [{}, { parent: 0 }, { parent: 1, translation: [0.02, -0.1, 0] }, { parent: 0 }],
        springs: [
          {
            nodes: [1, 2],
            stiffness: 0.1,
            dragForce: 0.3,
            gravityPower: 1,
            gravityDir: [0.6, 0, 0.8],
            groups: [0],
            limit,
          },
        ],
        groups: [[{ node: 0, sphere: { offset: [0.05, -0.1, 0.05], radius: 0.04 } }]],
      });
      expect(await gapTo('spec', bytes)).toBeLessThan(1e-9);
      if (limit.cone?.angle !== undefined || !limit.cone)
        expect(await gapTo('three-vrm', bytes)).toBeGreaterThan(0.001);
    },
  );
});
