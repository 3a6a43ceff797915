// Scores a fit by the clipping that can be seen, on motions that the fit never played. It shares no code with
// src/fit or src/measure. Every length is scaled to an avatar whose hips rest at 0.9 m.

import { Vector3 } from 'three';
import type { RuntimeName } from '../../src/index.ts';
import { readMaterials } from './alpha.ts';
import { CARRIED, MOTIONS, type Motion } from './motions.ts';
import { loadPuppet } from './puppet.ts';
import { loadSubject } from './subject.ts';
import { Surface } from './surface.ts';

export interface JudgeOptions {
  /** `univrm` at 60 Hz, unless others are named. */
  runtime?: RuntimeName;
  rate?: number;
  /** In place of the judge's own. `clipMotion` makes one from a `.vrma` file. */
  motions?: Motion[];
}

/** Each is a mean over time, in which every motion counts the same. */
interface Clipping {
  /** The visible line along which swinging mesh crosses the body, and the same for the arms. */
  cutCm: number;
  armsCm: number;
  /** The visible line along which a skirt crosses itself, in the sit and the high knees. */
  tangleCm: number;
  /** How far a seated skirt's front hem stands above the hip joint, or 0 where it stays below. */
  riseCm: number;
  /** The body that a skirt hides as modelled and a level camera now sees, and the share of all swinging edges stretched by half. */
  baredCm2: number;
  stretch: number;
  /** `cutCm` for each motion. */
  byMotion: Record<string, number>;
}

/** One file's figures. It is plain data, so it can be kept as JSON. */
export interface Measurement {
  clipping: Clipping;
  /** The swinging vertices' mean distance from where they would be with the joints held as they settled. Hair is all but the skirt. */
  swingMm: { skirt: number; hair: number };
  /** Where each swinging vertex settles in the rest pose, in metres, and whether that is inside the body. */
  resting: { point: number[]; clips: boolean }[];
  colliders: number;
}

export interface Verdict {
  before: Clipping;
  after: Clipping;
  /** Shares of the original's swing, and how far the skirt now swings. */
  swingKept: { skirt: number; hair: number };
  skirtSwingMm: number;
  /** The mean shift of the resting shape, where the original's does not clip. */
  shiftMm: number;
  /** Colliders. */
  added: number;
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

/** Measures `played`, which is the original or a fit of it. The original decides what swings and what is tucked in. */
export async function measure(
  original: Uint8Array,
  played: Uint8Array,
  { runtime = 'univrm', rate = 60, motions = MOTIONS }: JudgeOptions = {},
): Promise<Measurement> {
  const subject = await loadSubject(original);
  const { surface, swingingVertices, pointOf } = subject;
  const { avatar, play, withJointsHeld } = await loadPuppet(played, runtime, rate);

  const skinned = new Surface(avatar, readMaterials(played));
  subject.follow(avatar, skinned);
  const resting = swingingVertices.map((vertex) => ({
    point: pointOf(vertex).toArray(),
    clips: subject.isInsideBody(vertex),
  }));

  // Swing is measured while no limb moves, so that a push by a leg does not count.
  const [held, heldPoint] = [surface.points.slice(), new Vector3()];
  const swings = { skirt: [] as number[], hair: [] as number[] };
  for (const _ of play(CARRIED)) {
    skinned.skin(avatar, surface.points);
    withJointsHeld(() => skinned.skin(avatar, held));
    for (const vertex of swingingVertices)
      swings[subject.skirtVertices.has(vertex) ? 'skirt' : 'hair'].push(
        pointOf(vertex).distanceTo(heldPoint.fromArray(held, 3 * vertex)),
      );
  }

  const runs = motions.map((motion) => {
    const run: Record<string, number[]> = { cut: [], arms: [], tangle: [], rise: [], bared: [], stretch: [] };
    for (const seconds of play(motion)) {
      subject.follow(avatar, skinned);
      run.cut.push(subject.cut());
      run.arms.push(subject.armsCut());
      run.bared.push(subject.bared());
      run.stretch.push(subject.stretch());
      if (motion.tangles) run.tangle.push(subject.tangle());
      if (motion.seated && seconds >= motion.seated[0] && seconds <= motion.seated[1])
        run.rise.push(subject.rise(avatar));
    }
    return run;
  });
  const metres = (key: keyof (typeof runs)[number]) =>
    mean(runs.flatMap((run) => (run[key].length > 0 ? mean(run[key]) : [])));

  return {
    clipping: {
      cutCm: 100 * metres('cut'),
      armsCm: 100 * metres('arms'),
      tangleCm: 100 * metres('tangle'),
      riseCm: 100 * metres('rise'),
      baredCm2: 1e4 * metres('bared'),
      stretch: metres('stretch'),
      byMotion: Object.fromEntries(motions.map(({ name }, i) => [name, 100 * mean(runs[i].cut)])),
    },
    swingMm: { skirt: 1000 * mean(swings.skirt), hair: 1000 * mean(swings.hair) },
    resting,
    colliders: avatar.colliders,
  };
}

/** Both must have been measured against the same original. */
export function compare(before: Measurement, after: Measurement): Verdict {
  const shifts = before.resting.flatMap(({ point, clips }, i) =>
    clips ? [] : Math.hypot(...point.map((value, axis) => value - after.resting[i].point[axis])),
  );
  const kept = (part: 'skirt' | 'hair') => (before.swingMm[part] > 0 ? after.swingMm[part] / before.swingMm[part] : 1);
  return {
    before: before.clipping,
    after: after.clipping,
    swingKept: { skirt: kept('skirt'), hair: kept('hair') },
    skirtSwingMm: after.swingMm.skirt,
    shiftMm: 1000 * mean(shifts),
    added: after.colliders - before.colliders,
  };
}

/** The fitted file must keep the original's meshes and node indices. It may have more nodes, any springs and any weights. */
export async function judge(original: Uint8Array, fitted: Uint8Array, options?: JudgeOptions): Promise<Verdict> {
  return compare(await measure(original, original, options), await measure(original, fitted, options));
}
