import { describe, expect, test } from 'vitest';
import { worldsOf } from '../../src/sim/pose.ts';
import { simulate } from '../../src/sim/scenario.ts';
import { solidBodyOf } from '../../src/tune/clipping/depth/body-parts.ts';
import { deepestClips } from '../../src/tune/clipping/depth/index.ts';
import { DepthProbe } from '../../src/tune/clipping/depth/probe.ts';
import { Replay } from '../../src/tune/clipping/replay.ts';
import { findClipping, recordScenario } from '../../src/tune/clipping/report.ts';
import { SkinnedPoints } from '../../src/tune/mesh/skinned-points.ts';
import { restPositions, skinSurface, surfaceOf } from '../../src/tune/mesh/surface.ts';
import { add, axisAngle, invert, multiply, multiplyScalar, normalize, transformPoint } from '../../src/util/math.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { restWorld } from '../../src/vrm/skeleton.ts';
import { buildFigure, exactDepth, FIGURES } from '../support/figures/index.ts';
import { packGlb, unpackGlb } from '../support/files.ts';

const PLAIN = { version: '1.0', height: 1.6, hair: 'cards', skirt: { chains: 8, length: 0.5 } };
const STILL = { motion: 'rest', runtime: 'spec', rate: 60 };

/** The figure with every spring's values changed. */
function figureWith(build, values) {
  const { json, chunks } = unpackGlb(buildFigure(build));
  const { VRM, VRMC_springBone } = json.extensions;
  for (const settings of VRM?.secondaryAnimation.boneGroups ?? VRMC_springBone.springs.flatMap(({ joints }) => joints))
    Object.assign(settings, values);
  return packGlb(json, chunks);
}

/** Metres of depth at the first frame, for each vertex that clips. `deepestClips` gives only each chain's deepest. */
function depthsAtStart(doc, scenario): Map<number, number> {
  const body = solidBodyOf(doc);
  const [cloth, probe] = [new SkinnedPoints(doc.source, body.vertices), new DepthProbe(body, doc.rig.skeleton)];
  const depths = new Map<number, number>();
  new Replay(doc.rig, scenario.runtime).play(recordScenario(doc.rig, scenario, scenario.rate), (world, _, frame) => {
    if (frame > 0) return;
    probe.forEachInside(world, cloth.pose(world).points, (point, depth) => depths.set(body.vertices[point], depth));
  });
  return depths;
}

/**
 * Tips the whole body backwards or forwards, so that its shape stays known while gravity pulls what swings into it.
 * Gives each swinging vertex's true depth at rest and now, and its measured one, in mm of a 1.6 m figure.
 */
function tipped(build, angle) {
  const doc = openDocument(figureWith(build, { gravityPower: build.height }));
  const { skeleton, chains } = doc.rig;
  const hips = skeleton.humanBones.get('hips');
  const scenario = { ...STILL, turns: [[hips, axisAngle([1, 0, 0], angle)]] };
  const worlds = worldsOf(skeleton, simulate(doc.rig, scenario).pose);
  const back = multiply(restWorld(skeleton)[hips], invert(worlds[hips]));
  const surface = surfaceOf(doc.source);
  const [rest, posed, exact] = [restPositions(doc.source), skinSurface(surface, worlds), exactDepth(build)];
  const joints = new Set(chains.flatMap((chain) => chain.joints.map(({ node }) => node)));
  const measured = depthsAtStart(doc, scenario);
  const mm = 1600 / build.height;
  const vertices = Array.from({ length: rest.length / 3 }, (_, vertex) => vertex)
    .filter(
      (vertex) =>
        [0, 1].every(
          (k) => !surface.weights[4 * vertex + k] || joints.has(surface.bones[surface.slots[4 * vertex + k]].node),
        ) || measured.has(vertex),
    )
    .map((vertex) => {
      const point = transformPoint(back, [...posed.subarray(3 * vertex, 3 * vertex + 3)]);
      const depth = exact(point);
      // Where shapes overlap, the nearest way out of one may end inside another. Only elsewhere is the depth exact.
      const wayOut = () => normalize(point.map((value, axis) => depth - exact(point.with(axis, value + 1e-5))));
      return {
        atRest: mm * exact([...rest.subarray(3 * vertex, 3 * vertex + 3)]),
        exact: mm * depth,
        isExact: depth > 0 && mm * exact(add(point, multiplyScalar(wayOut(), depth))) < 0.1,
        measured: mm * (measured.get(vertex) ?? 0),
      };
    });
  return { doc, scenario, vertices };
}

describe('depth agrees with the exact shape of the body', () => {
  test.each([
    ['open meshes', PLAIN],
    ['a layer of clothes', { ...PLAIN, clothes: true }],
    ['doubled faces', { ...PLAIN, faces: 'doubled' }],
    ['faces inside out', { ...PLAIN, faces: 'insideOut' }],
    ['hair and body in one mesh', { ...PLAIN, sharedMesh: true }],
    ...FIGURES.slice(1).map(({ name, options }) => [`the ${name} figure`, options]),
  ])('with %s', (_, build) => {
    const vertices = [0.5, -0.5].flatMap((angle) => tipped(build, angle).vertices);
    const inside = vertices.filter(({ atRest, exact }) => atRest < -3 && exact > 5);
    const errors = inside
      .filter(({ isExact }) => isExact)
      .map(({ exact, measured }) => measured - exact)
      .sort((a, b) => a - b);
    expect(inside.length).toBeGreaterThan(50);
    expect(Math.abs(errors[errors.length >> 1]), 'the median error').toBeLessThan(2);
    expect(errors[errors.length - 1], 'the worst excess').toBeLessThan(4);
    expect(errors[0], 'the worst shortfall').toBeGreaterThan(-8);
    expect(
      vertices.filter(({ exact, measured }) => exact < -3 && measured > 0),
      'outside, but counted',
    ).toEqual([]);
  });
});

test('roots that are tucked into the scalp do not count', () => {
  const doc = openDocument(figureWith(PLAIN, { gravityPower: 0 }));
  const { slots, bones } = surfaceOf(doc.source);
  const [rest, exact] = [restPositions(doc.source), exactDepth(PLAIN)];
  const isHair = (vertex) =>
    [0, 1].some((k) => /Hair/.test(doc.rig.skeleton.nodes[bones[slots[4 * vertex + k]].node].name));
  const tucked = Array.from({ length: rest.length / 3 }, (_, vertex) => vertex).filter(
    (vertex) => isHair(vertex) && exact([...rest.subarray(3 * vertex, 3 * vertex + 3)]) > 0.005,
  );
  expect(tucked.length).toBeGreaterThan(20);
  expect(deepestClips(doc, [STILL]).size).toBe(0);
  expect(findClipping(doc, [STILL]).cuts.filter(({ kind }) => kind === 'body')).toEqual([]);
});

test('each chain’s deepest clip names the part that it goes into, and the deepest of all is as deep as the shape says', () => {
  const { doc, scenario, vertices } = tipped(PLAIN, 0.5);
  const clips = deepestClips(doc, [STILL, scenario]);
  const partsOf = (kind) =>
    doc.rig.chains.flatMap(({ id, name }) =>
      name.startsWith(kind) && clips.get(id)?.scenario === 1 ? clips.get(id).bone : [],
    );
  expect(partsOf('HairBack')).toContain('upperChest');
  expect(partsOf('HairBack').filter((bone) => /Leg/.test(bone))).toEqual([]);
  expect(partsOf('Skirt')).toEqual(expect.arrayContaining(['leftUpperLeg', 'rightUpperLeg']));

  const deepest = 1000 * Math.max(...[...clips.values()].map(({ depth }) => depth));
  const exact = Math.max(...vertices.filter(({ atRest }) => atRest < -3).map((vertex) => vertex.exact));
  expect(Math.abs(deepest - exact)).toBeLessThan(8);
});
