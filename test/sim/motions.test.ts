import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bodyOf } from '../../src/sim/body.ts';
import { MOTION_NAMES, motionOf, motionsFor } from '../../src/sim/motions/index.ts';
import { restPose, travelMatrix, worldOf, worldsOf } from '../../src/sim/pose.ts';
import type { Vec3 } from '../../src/util/math.ts';
import {
  add,
  DEGREE,
  distance,
  IDENTITY,
  invert,
  multiply,
  multiplyScalar,
  normalize,
  positionOf,
  sub,
  transformPoint,
  transformVector,
} from '../../src/util/math.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { corpusFiles } from '../support/corpus.ts';
import { sampleBytes } from '../support/files.ts';
import { type NodeSketch, rigFile } from '../support/rigs.ts';

/** A humanoid with only the required bones. `droop` lowers its arms, and `splay` parts its legs, in radians. */
function figure(version, { scale = 1, thigh = 0.42, shin = 0.4, droop = 0, splay = 0 }) {
  const facing = version === '1.0' ? 1 : -1;
  const nodes: NodeSketch[] = [];
  const humanBones = {};
  const bone = (name, parent, [x, y, z]) => {
    humanBones[name] = nodes.length;
    nodes.push({ parent: humanBones[parent], translation: multiplyScalar([x * facing, y, z * facing], scale) });
  };
  bone('hips', '', [0, 0.13 + (thigh + shin) * Math.cos(splay), 0]);
  bone('spine', 'hips', [0, 0.1, 0]);
  bone('head', 'spine', [0, 0.45, 0]);
  for (const [side, x] of [
    ['left', 1],
    ['right', -1],
  ] as const) {
    const arm = multiplyScalar([x * Math.cos(droop), -Math.sin(droop), 0], 0.25);
    const leg: Vec3 = [x * Math.sin(splay), -Math.cos(splay), 0];
    bone(`${side}UpperArm`, 'spine', [0.14 * x, 0.32, 0]);
    bone(`${side}LowerArm`, `${side}UpperArm`, arm);
    bone(`${side}Hand`, `${side}LowerArm`, arm);
    bone(`${side}UpperLeg`, 'hips', [0.08 * x, -0.05, 0]);
    bone(`${side}LowerLeg`, `${side}UpperLeg`, multiplyScalar(leg, thigh));
    bone(`${side}Foot`, `${side}LowerLeg`, multiplyScalar(leg, shin));
  }
  return rigFile(version, { nodes, humanBones, springs: [] });
}

const FIGURES = Object.entries({
  'the sample': sampleBytes('1.0'),
  'the sample as 0.x': sampleBytes('0.x'),
  'a doll with short legs': figure('0.x', { scale: 0.3, thigh: 0.2, shin: 0.25 }),
  'a giant': figure('1.0', { scale: 4 }),
  'a figure in an A-pose': figure('1.0', { droop: 0.8, splay: 0.25 }),
}).map(([name, bytes]) => ({ name, rig: openDocument(bytes).rig }));

function poseAt(rig, name, seconds, pose = restPose(rig.skeleton)) {
  motionOf(name).pose(bodyOf(rig), seconds, pose);
  return pose;
}

/** Where a bone is, in body space. */
function placeAt(rig, name, seconds, bone) {
  const world = worldOf(rig.skeleton, poseAt(rig, name, seconds), rig.skeleton.humanBones.get(bone));
  return transformPoint(bodyOf(rig).toBody, positionOf(world));
}

const moments = (from, to, step) => Array.from({ length: Math.round((to - from) / step) }, (_, i) => from + i * step);

describe.each(FIGURES)('on $name', ({ rig }) => {
  const body = bodyOf(rig);
  const path = (name, bone, times) => times.map((seconds) => placeAt(rig, name, seconds, bone));

  test('a pose depends on nothing that was posed before', () => {
    for (const name of motionsFor(rig)) {
      const fresh = poseAt(rig, name, 1.3);
      expect(poseAt(rig, name, 1.3, poseAt(rig, 'run', 0.4)), name).toEqual(fresh);
    }
  });

  test('a looping motion ends as it began, but for its travel', () => {
    for (const name of motionsFor(rig).filter((each) => motionOf(each).loops)) {
      const [first, last] = [0, motionOf(name).duration - 1e-7].map((seconds) =>
        worldsOf(rig.skeleton, poseAt(rig, name, seconds), IDENTITY).flat(),
      );
      expect(Math.max(...first.map((value, i) => Math.abs(value - last[i]))), name).toBeLessThan(1e-4);
    }
  });

  test('the head never changes speed at a stroke', () => {
    const step = 1 / 240;
    for (const name of motionsFor(rig)) {
      const places = path(name, 'head', moments(-0.1, motionOf(name).duration + 0.1, step));
      const pulls = places
        .slice(2)
        .map((place, i) => distance(add(place, places[i]), multiplyScalar(places[i + 1], 2)) / step ** 2);
      // A jump in speed of 0.25 m/s would show as 6 g.
      expect(Math.max(...pulls) / 9.81, name).toBeLessThan(6);
    }
  });

  test.each(['idle', 'shakeHead', 'nod', 'lookAround', 'bow', 'sit'])('the feet stay put in %s', (name) => {
    for (const bone of ['leftFoot', 'rightFoot']) {
      const places = path(name, bone, moments(0, motionOf(name).duration, 0.1));
      for (const place of places) expect(distance(place, places[0])).toBeLessThan(1e-6);
      expect(places[0][1]).toBeCloseTo(body.positionOf(bone)[1], 6);
    }
  });

  test.each(['walk', 'run', 'stop'])(
    'a foot that is flat on the floor does not slide in %s, and none sinks',
    (name) => {
      const floor = body.positionOf('leftFoot')[1];
      for (const bone of ['leftFoot', 'rightFoot']) {
        const places = path(name, bone, moments(0, 3, 1 / 240));
        const isFlat = (place) => Math.abs(place[1] - floor) < 1e-7;
        const slips = places
          .slice(1)
          .flatMap((place, i) => (isFlat(place) && isFlat(places[i]) ? [distance(place, places[i])] : []));
        expect(slips.length).toBeGreaterThan(3);
        expect(Math.max(...slips)).toBeLessThan(1e-4 * body.size);
        expect(Math.min(...places.map((place) => place[1]))).toBeGreaterThan(floor - 0.01 * body.size);
      }
    },
  );

  test('walking carries what lies above the roots forward, level and evenly, and running is faster', () => {
    const gone = (name, seconds) => transformPoint(body.toBody, positionOf(travelMatrix(poseAt(rig, name, seconds))));
    const [x, y, z] = gone('walk', 1);
    expect(Math.hypot(x, y)).toBe(0);
    expect(z).toBeGreaterThan(0.3 * body.size);
    expect(gone('walk', 20)[2]).toBeCloseTo(20 * z, 6);
    expect(gone('run', 1)[2]).toBeGreaterThan(2 * z);
    expect(gone('stop', 3)).toEqual(gone('stop', 30));
  });

  test('each hand swings against the foot on its side, and outside the hips', () => {
    const times = moments(0, 4.4, 0.02);
    const [hips, dragInput, foot] = ['hips', 'leftHand', 'leftFoot'].map((bone) => path('walk', bone, times));
    expect(hips.reduce((sum, at, i) => sum + (dragInput[i][2] - at[2]) * (foot[i][2] - at[2]), 0)).toBeLessThan(0);
    for (const [i, at] of hips.entries())
      expect(dragInput[i][0] - at[0]).toBeGreaterThan(2 * body.positionOf('leftUpperLeg')[0]);
  });

  /** Degrees by which a thigh is raised from hanging. */
  function thighAngle(name, seconds, side) {
    const [x, y, z] = sub(...['LowerLeg', 'UpperLeg'].map((bone) => placeAt(rig, name, seconds, side + bone)));
    return Math.atan2(Math.hypot(x, z), -y) / DEGREE;
  }

  test('sitting holds both thighs level or higher for a second', () => {
    const isDeep = (seconds) => ['left', 'right'].every((side) => thighAngle('sit', seconds, side) > 88);
    expect(moments(0, motionOf('sit').duration, 0.1).filter(isDeep).length).toBeGreaterThanOrEqual(10);
  });

  test('high knees bring each thigh about level, while the other foot stays on the floor', () => {
    const times = moments(0, motionOf('highKnees').duration, 0.05);
    for (const [side, foot] of [
      ['left', 'rightFoot'],
      ['right', 'leftFoot'],
    ]) {
      const raised = times.filter((seconds) => thighAngle('highKnees', seconds, side) > 75);
      expect(raised.length, side).toBeGreaterThan(0);
      for (const place of path('highKnees', foot, raised)) expect(place[1]).toBeCloseTo(body.positionOf(foot)[1], 6);
    }
  });

  test('looking around turns the head quickly over each shoulder, and then down and up', () => {
    const [head, step] = [rig.skeleton.humanBones.get('head'), 0.05];
    const inBody = (pose) => multiply(body.toBody, worldOf(rig.skeleton, pose, head));
    const ahead = transformVector(invert(inBody(restPose(rig.skeleton))), [0, 0, 1]);
    const gazes = moments(0, motionOf('lookAround').duration, step).map((seconds) =>
      normalize(transformVector(inBody(poseAt(rig, 'lookAround', seconds)), ahead)),
    );
    const yaws = gazes.map(([x, , z]) => Math.atan2(x, z) / DEGREE);
    const pitches = gazes.map(([, y]) => Math.asin(y) / DEGREE);
    expect(Math.min(Math.max(...yaws), -Math.min(...yaws))).toBeGreaterThan(55);
    expect(Math.min(Math.max(...pitches), -Math.min(...pitches))).toBeGreaterThan(25);
    expect(Math.max(...yaws.slice(1).map((yaw, i) => Math.abs(yaw - yaws[i]) / step))).toBeGreaterThan(300);
  });

  test('the hips fall at 9.81 m/s² in a jump', () => {
    const step = 0.02;
    const heights = path('jump', 'hips', moments(0, 2.8, step)).map((place) => place[1]);
    const top = heights.indexOf(Math.max(...heights));
    for (const i of [top - 2, top, top + 2])
      expect((heights[i - 1] - 2 * heights[i] + heights[i + 1]) / step ** 2).toBeCloseTo(-9.81, 3);
  });

  test('the rest pose is that of the file', () => {
    const rest = restPose(rig.skeleton);
    expect(poseAt(rig, 'rest', 1).every((value, i) => Math.abs(value - rest[i]) < 1e-9)).toBe(true);
  });
});

test('a rig with no humanoid is offered shake and turn, and any motion keeps it finite', () => {
  const { rig } = openDocument(rigFile('1.0', { nodes: [{}, { parent: 0, translation: [0, 1, 0] }], springs: [] }));
  expect(motionsFor(rig)).toEqual(['shake', 'turn', 'rest']);
  for (const name of ['shake', 'turn']) expect(poseAt(rig, name, 0.7)).not.toEqual(restPose(rig.skeleton));
  for (const name of MOTION_NAMES) expect(poseAt(rig, name, 1.2).every(Number.isFinite), name).toBe(true);
});

test.each(corpusFiles())('every motion is finite on $name, and its feet stay put as it sits', ({ path }) => {
  const { rig } = openDocument(readFileSync(path));
  for (const name of MOTION_NAMES) {
    for (const seconds of moments(-2, 5, 0.35)) expect(poseAt(rig, name, seconds).every(Number.isFinite)).toBe(true);
  }
  if (!bodyOf(rig).isHumanoid) return;
  expect(distance(placeAt(rig, 'sit', 0, 'rightFoot'), placeAt(rig, 'sit', 2, 'rightFoot'))).toBeLessThan(1e-3);
});
