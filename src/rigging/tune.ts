// Tuning by numbers: finds the stiffness, drag and gravity that give a wanted settle time, bounce and droop.

import type { Response, ValuesOf } from '../measure/release.ts';
import { ReleaseTest, responseOf, typicalChain } from '../measure/release.ts';
import type { RuntimeName } from '../sim/runtimes.ts';
import { effectiveValues, runtimeFor } from '../sim/runtimes.ts';
import { groupBy, spreadOf } from '../util/arrays.ts';
import { bisect, clamp, length, roundToFloat } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { setValues } from '../vrm/edits/set-values.ts';
import { sameJson } from '../vrm/json.ts';
import type { Chain, Settings, Values } from '../vrm/rig.ts';
import { indexOf, settingsOf, VALUE_KEYS } from '../vrm/rig.ts';

export interface Target {
  settleSeconds: number;
  overshoot: number;
  droopDegrees: number;
}

export interface Tuned {
  /** New values, by the id of the object that stores them. */
  values: [id: string, values: Values][];
  /** The chains that end more than a tenth from the target, with what they reach. */
  misses: { id: string; reached: Omit<Response, 'angles'> }[];
}

/** Share of a target within which a figure has reached it. */
const TOLERANCE = 0.1;
/** The least tolerances, in degrees of droop and as a share of the release angle. Smaller errors cannot be seen. */
const [LEAST_DROOP, LEAST_OVERSHOOT] = [0.3, 0.005];
/** The error of a swing that never settles, in tolerances. It is worse than any that does. */
const UNSETTLED = 30;
/** Weight of the smaller of a swing's two errors. It only breaks ties. */
const TIE_BREAK = 0.01;
/** The search stops at this share of the tolerance. */
const GOOD_ENOUGH = 0.5;
/** A step may pull a tail by at most this many bone lengths. Beyond that, more stiffness changes nothing. */
const [LEAST_PULL, MOST_PULL] = [2e-4, 6];
/** With less drag a swing goes on and on, and the checks warn of it. */
const LEAST_DRAG = 0.025;
/** Bone lengths a step. With this pull any chain settles quickly. */
const QUICK_PULL = 0.2;
/** Ratios of gravity to stiffness, from no droop that can be seen to hanging almost straight down. */
const [LEAST_GRAVITY, MOST_GRAVITY] = [1e-3, 8];

/** A figure's error, in units of its tolerance. `floor` keeps the tolerance from becoming invisibly small near zero. */
const errorOf = (value: number, target: number, floor: number) =>
  Math.abs(value - target) / Math.max(TOLERANCE * target, floor);
const droopError = (droop: number, target: Target) => errorOf(droop, target.droopDegrees, LEAST_DROOP);

function swingError(
  { settleSeconds, overshoot }: Pick<Response, 'settleSeconds' | 'overshoot'>,
  target: Target,
): number {
  const errors = [
    settleSeconds === null ? UNSETTLED : errorOf(settleSeconds, target.settleSeconds, 1e-9),
    errorOf(overshoot, target.overshoot, LEAST_OVERSHOOT),
  ];
  return Math.max(...errors) + TIE_BREAK * Math.min(...errors);
}

/** Droop depends only on the ratio of gravity to stiffness, so it is solved first. */
function withDroop(test: ReleaseTest, own: Required<Values>[], target: Target): ValuesOf {
  const [stiffness, gravity] = (['stiffness', 'gravityPower'] as const).map(
    (key) => spreadOf(own.map((values) => values[key])).mean,
  );
  const ofRatio =
    (ratio: number): ValuesOf =>
    (values) => ({
      ...values,
      stiffness: stiffness > 0 ? Math.max(0, values.stiffness) / stiffness : 1,
      gravityPower: gravity > 0 ? (ratio * Math.max(0, values.gravityPower)) / gravity : ratio,
      gravityDir: ratio > 0 && length(values.gravityDir) === 0 ? [0, -1, 0] : values.gravityDir,
    });
  const droopAt = (ratio: number) => test.settle(scaled(ofRatio(ratio), (test.unitPull * QUICK_PULL) / (1 + ratio), 0));
  const present = stiffness > 0 ? Math.max(0, gravity) / stiffness : 1;
  if (droopError(droopAt(present), target) < GOOD_ENOUGH) return ofRatio(present);
  if (droopError(droopAt(0), target) < GOOD_ENOUGH) return ofRatio(0);
  // A chain that hangs straight down cannot droop, and more gravity would only reduce its swing.
  if (droopAt(MOST_GRAVITY) < target.droopDegrees / 2) return ofRatio(present);
  const missBy = (log: number) => {
    const droop = droopAt(Math.exp(log));
    return droopError(droop, target) < GOOD_ENOUGH / 2 ? 0 : droop - target.droopDegrees;
  };
  return ofRatio(Math.exp(bisect(missBy, Math.log(LEAST_GRAVITY), Math.log(MOST_GRAVITY), 12)));
}

const scaled =
  (base: ValuesOf, force: number, dragShift: number): ValuesOf =>
  (own, joint) => {
    const values = base(own, joint);
    const { stiffness, gravityPower, dragForce } = values;
    return {
      ...values,
      stiffness: roundToFloat(stiffness * force),
      gravityPower: roundToFloat(gravityPower * force),
      dragForce: clamp(roundToFloat(dragForce + dragShift), LEAST_DRAG, 1),
    };
  };

/** Drag sets the bounce and force sets the speed. Settle time is discontinuous, so the best of all attempts is kept. */
function withSwing(test: ReleaseTest, base: ValuesOf, own: Required<Values>[], target: Target): ValuesOf {
  const drags = spreadOf(own.map(({ dragForce }) => dragForce));
  const weight = 1 + spreadOf(own.map((values, i) => base(values, i).gravityPower)).mean;
  const valuesAt = (log: number, drag: number) =>
    scaled(base, (Math.exp(log) * test.unitPull) / weight, drag - drags.mean);
  const [lowest, highest] = [Math.log(LEAST_PULL), Math.log(MOST_PULL)];
  test.settle(valuesAt(Math.log(QUICK_PULL), 0.5));
  let best = { log: 0, drag: 0.5, error: Infinity };
  const longest = 2 * target.settleSeconds + 0.5;

  function attempt(log: number, drag: number) {
    const response = test.release(valuesAt(log, drag), longest);
    const error = swingError(response, target);
    if (error < best.error) best = { log, drag, error };
    return response;
  }

  /** How much sooner than wanted it settles at this force, with the drag that gives the wanted bounce. */
  function secondsEarly(log: number): number {
    let seconds = longest;
    const lessBounce = (drag: number) => {
      if (best.error < GOOD_ENOUGH) return 0;
      const { overshoot, settleSeconds } = attempt(log, drag);
      seconds = settleSeconds ?? longest;
      return errorOf(overshoot, target.overshoot, LEAST_OVERSHOOT) < GOOD_ENOUGH && overshoot > 0.001
        ? 0
        : Math.max(target.overshoot, 0.002) - overshoot;
    };
    bisect(lessBounce, drags.mean - drags.max, 1 + drags.mean - drags.min, 9);
    return best.error < GOOD_ENOUGH ? 0 : target.settleSeconds - seconds;
  }

  // First bisect on the force.
  const near = bisect(secondsEarly, lowest, highest, 7);
  // If that misses, try forces ever further to both sides of it.
  for (let ring = 1; ring <= 14 && best.error > 0.95; ring++) {
    for (const side of [-1, 1]) secondsEarly(clamp(near + side * 0.03 * ring * (1 + ring / 2), lowest, highest));
  }
  // Last, step from the best so far in force and drag, and halve the step whenever none gains.
  for (let size = 1, tries = 0; size > 0.02 && best.error > GOOD_ENOUGH && tries < 25; tries++) {
    const from = best;
    for (const [a, b] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
      [1, 1],
      [-1, -1],
    ]) {
      attempt(clamp(from.log + 0.3 * size * a, lowest, highest), from.drag + 0.04 * size * b);
    }
    if (best === from) size /= 2;
  }
  return valuesAt(best.log, best.drag);
}

/** The chains of a 0.x bone group share their values, so a typical one is tuned for them all. */
export function tuneTo(
  doc: VrmDocument,
  ids: string[],
  target: Target,
  runtimeName: RuntimeName,
  rate: number,
  report?: (done: number) => void,
): Tuned {
  const runtime = runtimeFor(runtimeName, doc.rig.version);
  const chains = ids.flatMap((id) => indexOf(doc.rig).chains.get(id) ?? []);
  const springs = [...groupBy(chains, ({ spring }) => spring).values()];
  const changes = springs.flatMap((members, done) => {
    report?.(done / springs.length);
    const chain = typicalChain(doc.rig, members);
    if (!chain) return [];
    const test = new ReleaseTest(doc.rig, chain, runtimeName, rate);
    const own = chain.joints.map(({ settings }) => effectiveValues(settings.values, runtime));
    const valuesOf = withSwing(test, withDroop(test, own, target), own, target);
    return settingsOf([chain]).map((settings): [Settings, Values] => {
      const before = effectiveValues(settings.values, runtime);
      const after = valuesOf(before, 0);
      return [
        settings,
        Object.fromEntries(
          VALUE_KEYS.filter((key) => !sameJson(before[key], after[key])).map((key) => [key, after[key]]),
        ),
      ];
    });
  });
  const { rig } = setValues(doc, changes);
  const misses = chains.flatMap(({ id }) => {
    const response = responseOf(rig, indexOf(rig).chains.get(id) as Chain, runtimeName, rate);
    if (!response || Math.max(swingError(response, target) - TIE_BREAK, droopError(response.droopDegrees, target)) <= 1)
      return [];
    const { angles: _, ...reached } = response;
    return { id, reached };
  });
  return { values: changes.map(([{ id }, values]) => [id, values]), misses };
}
