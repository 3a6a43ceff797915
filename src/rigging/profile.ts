// A value from root to tip, across many chains.

import { sharesAlong } from '../measure/chain-length.ts';
import { swings } from '../measure/driving-joints.ts';
import type { Runtime } from '../sim/runtimes.ts';
import { effectiveAngles } from '../sim/runtimes.ts';
import { groupBy, spreadOf } from '../util/arrays.ts';
import { clamp, DEGREE, roundToFloat } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { setValues } from '../vrm/edits/set-values.ts';
import { setLimits } from '../vrm/edits/springs.ts';
import type { Chain, Joint, Limit, NumberKey, Values } from '../vrm/rig.ts';
import { NUMBER_KEYS } from '../vrm/rig.ts';
import { numbersOf, RANGES } from './adjust.ts';

/** The points of a curve that can be dragged. */
const MOST_KNOTS = 5;

/** Reads evenly spaced values at a share of the way along them. */
export function sampleAt(values: number[], share: number): number {
  const place = share * (values.length - 1);
  const low = Math.floor(place);
  return values[low] + ((values[low + 1] ?? values[low]) - values[low]) * (place - low);
}

export const shareOf = (index: number, count: number) => index / Math.max(count - 1, 1);

/** Each chain's values, root first. */
export const linesOf = (chains: Chain[], key: NumberKey, runtime: Runtime) =>
  chains.filter(swings).map(({ joints }) =>
    numbersOf(
      joints.map(({ settings }) => settings),
      key,
      runtime,
    ),
  );

const meanAt = (lines: number[][], share: number) => spreadOf(lines.map((line) => sampleAt(line, share))).mean;

/** The chains' mean at a few evenly spaced knots. */
export function profileOf(lines: number[][]): number[] {
  const count = Math.min(
    MOST_KNOTS,
    lines.reduce((most, line) => Math.max(most, line.length), 0),
  );
  return Array.from({ length: count }, (_, knot) => meanAt(lines, shareOf(knot, count)));
}

/** Moves one knot to `target`, and gives the joints near it their new values. The chains keep their differences. */
function bend(chains: Chain[], lines: number[][], knot: number, target: number): [Joint, number][] {
  const knots = profileOf(lines);
  const share = shareOf(knot, knots.length);
  const pulls = lines.map((line) => {
    const width = 1 / Math.max(1, Math.min(knots.length, line.length) - 1);
    return line.map((_, i) => Math.max(0, 1 - Math.abs(shareOf(i, line.length) - share) / width));
  });
  const shift = (target - knots[knot]) / (meanAt(pulls, share) || 1);
  return chains.flatMap(({ joints }, c) =>
    joints.flatMap((joint, i): [Joint, number][] =>
      pulls[c][i] > 1e-9 && shift !== 0 ? [[joint, roundToFloat(lines[c][i] + shift * pulls[c][i])]] : [],
    ),
  );
}

export function bendProfile(
  doc: VrmDocument,
  chains: Chain[],
  key: NumberKey,
  knot: number,
  target: number,
  runtime: Runtime,
): VrmDocument {
  const swinging = chains.filter(swings);
  const bent = bend(swinging, linesOf(swinging, key, runtime), knot, target);
  return setValues(
    doc,
    bent.map(([{ settings }, value]) => [settings, { [key]: clamp(value, ...RANGES[key]) }]),
  );
}

const limited = (chains: Chain[]) =>
  chains.filter(({ joints }) => joints.length > 0 && joints.every(({ limit }) => limit));

/** The angle or pitch in degrees, root first, of each chain whose joints all have a limit. */
export const angleLinesOf = (chains: Chain[], runtime: Runtime) =>
  limited(chains).map(({ joints }) =>
    joints.map(({ limit }) => roundToFloat(effectiveAngles(limit as Limit, runtime)[0] / DEGREE)),
  );

export function bendAngles(
  doc: VrmDocument,
  chains: Chain[],
  knot: number,
  target: number,
  runtime: Runtime,
): VrmDocument {
  const bent = bend(limited(chains), angleLinesOf(chains, runtime), knot, target);
  return setLimits(
    doc,
    bent.map(([joint, degrees]) => {
      const limit = joint.limit as Limit;
      return [joint, { ...limit, [limit.kind === 'spherical' ? 'pitch' : 'angle']: clamp(degrees, 0, 180) * DEGREE }];
    }),
  );
}

/** Gives chains values that run from root to tip, stretched to each one's length. A 0.x group takes their mean. */
export function applyProfile(doc: VrmDocument, chains: Chain[], profile: Required<Values>[]): VrmDocument {
  const places = chains.flatMap((chain) =>
    sharesAlong(chain).map((share, i) => ({ settings: chain.joints[i].settings, share })),
  );
  return setValues(
    doc,
    [...groupBy(places, ({ settings }) => settings)].map(([settings, sharers]) => [
      settings,
      valuesAt(
        profile,
        sharers.map(({ share }) => share),
      ),
    ]),
  );
}

/** The mean of a profile's values at these shares. A direction is not blended. */
export function valuesAt(profile: Required<Values>[], shares: number[]): Required<Values> {
  const numberAt = (key: NumberKey) => {
    const line = profile.map((values) => values[key]);
    const { mean } = spreadOf(shares.map((share) => sampleAt(line, share)));
    return line.find((value) => Math.abs(value - mean) < 1e-12) ?? roundToFloat(mean);
  };
  const [stiffness, gravityPower, dragForce, hitRadius] = NUMBER_KEYS.map(numberAt);
  const { gravityDir } = profile[Math.round(shares[0] * (profile.length - 1))];
  return { stiffness, gravityPower, dragForce, hitRadius, gravityDir };
}
