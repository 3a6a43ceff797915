// How alike two rigs of one avatar move, and the values with which one moves most like the other.

import { drivingJoints } from '../measure/driving-joints.ts';
import { skinOf } from '../mesh/skin.ts';
import { SkinnedPoints } from '../mesh/skinned-points.ts';
import { pointAt } from '../mesh/surface.ts';
import { bodyOf } from '../sim/body.ts';
import { type MotionName, motionsFor } from '../sim/motions/index.ts';
import { type Pose, worldsOf } from '../sim/pose.ts';
import { DEFAULT_RATE, DEFAULT_RUNTIME, effectiveValues, runtimeFor } from '../sim/runtimes.ts';
import { simulate } from '../sim/scenario.ts';
import { packMatrices } from '../sim/solver/memory.ts';
import { spreadOf } from '../util/arrays.ts';
import { clamp, distance, positionOf, transformVector, type Vec3 } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import type { Chain, Rig, Values } from '../vrm/rig.ts';

/** Values are matched in the first of these, and the result is reported in the second. */
const MATCHED: MotionName[] = ['sway', 'highKnees', 'spin', 'lookAround', 'shake'];
const REPORTED: MotionName[] = ['walk', 'jump', 'bow', 'shakeHead', 'turn'];
/** The frames of each that are played, and the frames between two that are compared. */
const [FRAMES, STRIDE] = [132, 12];
/** So many vertices of the cloth stand for all of it. */
const MOST_POINTS = 1000;
/** A vertex that follows no joint by more than this is not cloth. */
const LEAST_WEIGHT = 0.1;
/** Metres. A change of values that gains less is not made. */
const LEAST_GAIN = 1e-4;

/** Poses from along a few motions, as UniVRM plays them. */
export function posesOf(rig: Rig, motions = MATCHED): Pose[] {
  return motions
    .filter((motion) => motionsFor(rig).includes(motion))
    .flatMap((motion) => {
      const simulation = simulate(rig, { motion, runtime: DEFAULT_RUNTIME, rate: DEFAULT_RATE, warmUp: 1 });
      return Array.from({ length: FRAMES / STRIDE }, () => {
        for (let step = 0; step < STRIDE; step++) simulation.step();
        return simulation.pose.slice();
      });
    });
}

/** Metres by which the swinging mesh is elsewhere in motion. */
export type Gap = { mean: number; most: number };

/** Between one avatar and the same mesh of another, in either version. */
export function gapBetween(before: VrmDocument, after: VrmDocument): Gap {
  const { slots, weights, bones, triangles } = skinOf(before).surface;
  const swings = (i: number) => weights[i] > LEAST_WEIGHT && drivingJoints(before.rig)[bones[slots[i]].node];
  const swinging = [...new Set(triangles)].filter((vertex) => [0, 1, 2, 3].some((k) => swings(4 * vertex + k)));
  const chosen = swinging.filter((_, i) => i % Math.ceil(swinging.length / MOST_POINTS) === 0);
  if (chosen.length === 0) return { mean: 0, most: 0 };
  const [was, is] = [before, after].map((doc) => {
    // A chest or a neck that was added is not turned, so that both bodies move alike.
    const humanBones = new Map(
      [...doc.rig.skeleton.humanBones].filter(([bone]) => before.rig.skeleton.humanBones.has(bone)),
    );
    const rig = { ...doc.rig, skeleton: { ...doc.rig.skeleton, humanBones } };
    const skinned = new SkinnedPoints(skinOf(doc).surface, chosen);
    return posesOf(rig, REPORTED).flatMap((pose) => {
      const { points } = skinned.pose(packMatrices(worldsOf(rig.skeleton, pose)));
      return chosen.map((_, i) => transformVector(bodyOf(rig).toBody, pointAt(points, i)));
    });
  });
  const { mean, max } = spreadOf(was.map((point, i) => distance(point, is[i])));
  return { mean, most: max };
}

/** Each way in which a chain's values are changed together, as exponents on a factor. */
const CHANGES = [
  { stiffness: 1, gravityPower: 1 },
  { stiffness: 1, gravityPower: 1, dragForce: 0.7 },
  { gravityPower: 2 },
  { hitRadius: 1 },
];
const FACTORS = [1.5, 1.2];

/**
 * For each of these 1.0 chains, its joints' values, scaled so that its tails go where the same nodes' tails go in `wanted`.
 * Chains hardly affect each other, so each run tries a change on all of them.
 */
export function matchedValues(wanted: Rig, rig: Rig, start: Map<Chain, Values[]>): Map<Chain, Required<Values>[]> {
  const runtime = runtimeFor(DEFAULT_RUNTIME, rig.version);
  const best = new Map(
    [...start].map(([chain, values]) => [chain, values.map((each) => effectiveValues(each, runtime))]),
  );
  if (best.size === 0) return best;
  const chains = [...best.keys()];
  function tailsIn(played: Rig): Vec3[][] {
    const frames = posesOf(played).map((pose) => worldsOf(played.skeleton, pose));
    return chains.map(({ joints }) => frames.flatMap((worlds) => joints.map(({ tail }) => positionOf(worlds[tail]))));
  }
  const goal = tailsIn(wanted);
  const errors = chains.map(() => Infinity);
  function attempt(change: Partial<Record<keyof Values, number>>, factor: number): void {
    const scaled = (values: Required<Values>, key: 'stiffness' | 'gravityPower' | 'dragForce' | 'hitRadius') =>
      change[key] ? Number((values[key] * factor ** change[key]).toPrecision(3)) : values[key];
    const tried = new Map(
      [...best].map(([chain, all]) => [
        chain,
        all.map((values) => ({
          ...values,
          stiffness: scaled(values, 'stiffness'),
          gravityPower: scaled(values, 'gravityPower'),
          dragForce: clamp(scaled(values, 'dragForce'), 0, 1),
          hitRadius: scaled(values, 'hitRadius'),
        })),
      ]),
    );
    const played = rig.chains.map((chain) => ({
      ...chain,
      joints: chain.joints.map((joint, i) => ({
        ...joint,
        settings: { ...joint.settings, values: tried.get(chain)?.[i] ?? joint.settings.values },
      })),
    }));
    for (const [i, tails] of tailsIn({ ...rig, chains: played }).entries()) {
      const error = spreadOf(tails.map((tail, k) => distance(tail, goal[i][k]))).mean;
      if (!(error < errors[i] - LEAST_GAIN)) continue;
      errors[i] = error;
      best.set(chains[i], tried.get(chains[i]) as Required<Values>[]);
    }
  }
  attempt({}, 1);
  for (const factor of FACTORS)
    for (const change of CHANGES) for (const each of [factor, 1 / factor]) attempt(change, each);
  return best;
}
