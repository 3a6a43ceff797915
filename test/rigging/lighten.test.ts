import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { collisionTests, lighten, lighteningOf } from '../../src/rigging/lighten/index.ts';
import { minDistance } from '../../src/rigging/reach.ts';
import { bodyOf } from '../../src/sim/body.ts';
import { motionOf } from '../../src/sim/motions/index.ts';
import { restPose, worldsOf } from '../../src/sim/pose.ts';
import { RUNTIME_NAMES } from '../../src/sim/runtimes.ts';
import { Simulation } from '../../src/sim/simulation.ts';
import {
  add,
  axisAngle,
  DEGREE,
  distance,
  IDENTITY_QUAT,
  invert,
  multiplyQuats,
  positionOf,
  slerp,
  transformPoint,
} from '../../src/util/math.ts';
import { concatBytes } from '../../src/vrm/container.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { exportDocument } from '../../src/vrm/export.ts';
import { restWorld } from '../../src/vrm/skeleton.ts';
import { corpusKinds } from '../support/corpus.ts';

import { dice, rigFile, vroidRig } from '../support/rigs.ts';

const BENDS = { hips: 40, spine: 45, chest: 35, upperChest: 25, neck: 50, head: 50 };

/** The trunk twisted and bent as far as it goes, often all one way, and the limbs anywhere. */
function extremePose(names, { between, chance, turn }) {
  const [shared, isCurled] = [between(0, 7), chance(0.5)];
  return Object.fromEntries(
    names.map((name) => {
      if (!BENDS[name]) return [name, turn(2.8)];
      const way = isCurled ? shared : between(0, 7);
      const bend = axisAngle([Math.cos(way), 0, Math.sin(way)], BENDS[name] * DEGREE);
      return [name, multiplyQuats(axisAngle([0, 1, 0], isCurled ? 0 : between(-0.6, 0.6)), bend)];
    }),
  );
}

/** From one extreme pose to the next, each second. */
function contortions(rig, seed) {
  const random = dice(seed);
  const poses = Array.from({ length: 12 }, () => extremePose(bodyOf(rig).bones, random));
  return {
    duration: 10,
    loops: false,
    pose(body, seconds, pose) {
      const [from, to] = [poses[Math.floor(seconds)], poses[Math.floor(seconds) + 1] ?? {}];
      const share = seconds - Math.floor(seconds);
      const bones = body.bones.map((name) => [
        name,
        slerp(from?.[name] ?? IDENTITY_QUAT, to[name] ?? IDENTITY_QUAT, share),
      ]);
      body.apply({ bones: Object.fromEntries(bones) }, pose);
    },
  };
}

function isSameIn(motion, before, after) {
  const reopened = openDocument(concatBytes(exportDocument(after)));
  return RUNTIME_NAMES.every((runtime) => {
    const [a, b] = [before, reopened].map(({ rig }) => new Simulation(rig, { runtime, rate: 60, motion, warmUp: 0.8 }));
    for (; a.frame < 60 * motion.duration; a.step(), b.step())
      if (a.pose.some((value, i) => value !== b.pose[i])) return false;
    return true;
  });
}

/** A humanoid with a tuft on its crown, long hair and a short tail, each wired to a sphere on every one of these bones. */
function wiredToAll(version, { more = [], scale = 1, radius = 0.04 } = {}) {
  const { skeleton } = openDocument(vroidRig(version, 0)).rig;
  const humanBones = Object.fromEntries(skeleton.humanBones);
  const nodes = skeleton.nodes.map(({ name, parent, translation }) => ({ name, parent, translation }));
  nodes[0].scale = [scale, scale, scale];
  const carriers = ['hips', 'chest', 'head', 'leftLowerLeg', 'leftHand'];
  const groups = [
    ...carriers.map((bone) => [{ node: humanBones[bone], sphere: { offset: [0, 0.02, 0], radius } }]),
    ...more.map((make) => [make(humanBones, nodes.length)]),
  ];
  const spring = (name, bone, start, step, count) => {
    const line = Array.from(
      { length: count },
      (_, i) =>
        nodes.push({ name, parent: i ? nodes.length - 1 : humanBones[bone], translation: i ? step : start }) - 1,
    );
    return {
      name,
      nodes: version === '1.0' ? line : [line[0]],
      groups: [...groups.keys()],
      stiffness: 1,
      dragForce: 0.4,
      gravityPower: 0.1,
      hitRadius: 0.01,
    };
  };
  const springs = [
    spring('tuft', 'head', [0, 0.25, 0], [0, 0.02, 0], 2),
    spring('long', 'head', [0, 0.1, 0.1], [0, -0.1, 0], 8),
    spring('tail', 'hips', [0, -0.15, 0.05], [0, -0.02, 0], 2),
  ];
  return openDocument(rigFile(version, { nodes, springs, groups, humanBones }));
}

/** Each idle pair, as its spring and the bone of its group. */
function named({ rig }, pairs) {
  return pairs.map(({ springId, groupId }) => {
    const [{ node }] = rig.groups.find(({ id }) => id === groupId).colliders;
    return `${rig.springs.find(({ id }) => id === springId).name} ${rig.skeleton.nodes[node].name.replace('J_Bip_', '')}`;
  });
}
const outOfReach = (doc) => lighteningOf(doc).idle.filter(({ isArm }) => !isArm);

test('no extreme pose brings two points nearer than the bound, and some come close to it', () => {
  const { rig } = openDocument(vroidRig('1.0', 0));
  const { skeleton } = rig;
  const random = dice(3);
  const poses = Array.from({ length: 300 }, () => {
    const pose = restPose(skeleton);
    bodyOf(rig).apply({ bones: extremePose(bodyOf(rig).bones, random) }, pose);
    return worldsOf(skeleton, pose);
  });
  const shares = Array.from({ length: 300 }, () => {
    const [a, b] = [0, 1].map(() => {
      const node = skeleton.humanBones.get(random.pick([...Object.keys(BENDS), 'leftUpperLeg', 'rightShoulder']));
      const point = add(positionOf(restWorld(skeleton)[node]), random.vector(0.12));
      return { node, point, local: transformPoint(invert(restWorld(skeleton)[node]), point) };
    });
    const apart = poses.map((worlds) =>
      distance(...[a, b].map(({ node, local }) => transformPoint(worlds[node], local))),
    );
    return a.node === b.node ? 0 : minDistance(rig, a.point, a.node, b.point, b.node) / Math.min(...apart);
  });
  expect(Math.max(...shares)).toBeLessThanOrEqual(1 + 1e-9);
  expect(Math.max(...shares)).toBeGreaterThan(0.8);
});

describe.each(['1.0', '0.x'])('in VRM %s', (version) => {
  const doc = wiredToAll(version);
  const { idle } = lighteningOf(doc);
  const far = idle.filter(({ isArm }) => !isArm);

  test('short chains are freed of far groups, and long hair stays wired, as does a knee that can meet the head', () => {
    expect(named(doc, far)).toEqual(expect.arrayContaining(['tuft chest', 'tail chest']));
    expect(named(doc, far).filter((pair) => /long|tuft.*Leg|Hand/.test(pair))).toEqual([]);
  });

  test('the tests that each pair saves add up', () => {
    expect(collisionTests(doc.rig)).toBe(5 * (version === '1.0' ? 9 : 12));
    expect(collisionTests(doc.rig) - collisionTests(lighten(doc, idle).rig)).toBe(
      idle.reduce((sum, { tests }) => sum + tests, 0),
    );
  });

  test('lightening changes no frame of extreme poses, as unwiring everything would', () => {
    const all = doc.rig.springs.flatMap(({ id, groups }) =>
      groups.map((group) => ({ springId: id, groupId: group.id })),
    );
    for (const seed of [1, 2, 3]) expect(isSameIn(contortions(doc.rig, seed), doc, lighten(doc, far))).toBe(true);
    expect(isSameIn(contortions(doc.rig, 1), doc, lighten(doc, all))).toBe(false);
    expect(lighten(doc, all).rig).toMatchObject({ groups: [], colliders: [] });
  });

  test('a hand is offered to each spring that it misses in the built-in motions, and to no other', () => {
    const wide = wiredToAll(version, { radius: 0.3 });
    const arms = lighteningOf(wide).idle.filter(({ isArm }) => isArm);
    expect(
      named(
        doc,
        idle.filter(({ isArm }) => isArm),
      ),
    ).toContain('tuft leftHand');
    expect(named(wide, arms)).not.toContain('tail leftHand');
    expect(isSameIn(motionOf('run'), doc, lighten(doc, idle))).toBe(true);
  });

  test('a radius that only some runtimes scale is taken at its largest', () => {
    for (const scaled of [wiredToAll(version, { scale: 0.1 }), wiredToAll(version, { scale: 10, radius: 0.4 })])
      expect(outOfReach(scaled)).toEqual([]);
  });

  test('a collider that rides on a chain is never idle', () => {
    const riding = wiredToAll(version, { more: [(_, tuft) => ({ node: tuft, sphere: { radius: 0.001 } })] });
    expect(lighteningOf(riding).idle.map(({ groupId }) => groupId)).not.toContain(riding.rig.groups[5].id);
  });

  test('what nothing uses is listed and removed', () => {
    const lone = openDocument(vroidRig(version, 3));
    const legs = lone.rig.groups.filter((group) => !lone.rig.springs[0].groups.includes(group));
    expect(lighteningOf(lone).unused).toEqual(
      [...legs, ...legs.flatMap(({ colliders }) => colliders)].map(({ id }) => id),
    );
    expect(lighten(lone, []).rig.colliders).toHaveLength(28 - 6);
  });
});

test.each([
  { plane: { offset: [0, -5, 0], normal: [0, 1, 0] } },
  { sphere: { offset: [0, 0, 0], radius: 5, inside: true } },
])('a spring with %j keeps all of its body groups', (extended) => {
  expect(outOfReach(wiredToAll('1.0', { more: [({ hips }) => ({ node: hips, extended })] }))).toEqual([]);
});

test.each([
  ['a VRoid rig', () => vroidRig('0.x', 60)],
  ...corpusKinds().map(({ name, path }) => [name, () => new Uint8Array(readFileSync(path))]),
])('lightening %s changes no frame of extreme poses', (_, bytes) => {
  const doc = openDocument(bytes());
  expect(isSameIn(contortions(doc.rig, 4), doc, lighten(doc, outOfReach(doc)))).toBe(true);
});
