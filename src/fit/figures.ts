// What the measure shows of each part, and how the fit weighs that.

import type { ClippingReport } from '../measure/clipping/report.ts';
import { FIT } from './parameters.ts';

/** All that hangs round the legs is one part to the fit, since it is rebuilt as one. */
export const SKIRT_KEY = 'skirt';

const NOTHING = { body: 0, arm: 0, cloth: 0, tangle: 0, bared: 0, stretch: 0, rise: 0 };

/** In the units of a `ClippingReport`. */
export type Figures = typeof NOTHING;

const KEYS = Object.keys(NOTHING) as (keyof Figures)[];

export function figuresByPart({ cuts, stretch, bared, rise }: ClippingReport, keyOf: (node: number) => string) {
  const parts: Record<string, Figures> = { [SKIRT_KEY]: { ...NOTHING, bared, rise: rise?.height ?? 0 } };
  const partOf = (node: number) => (parts[keyOf(node)] ??= { ...NOTHING });
  for (const { node, kind, mean } of cuts) partOf(node)[kind] += mean;
  for (const [node, share] of Object.entries(stretch)) partOf(Number(node)).stretch += share;
  return parts;
}

/** Their weighted sum. The rise is the highest, as most motions do not sit. */
export function combine(all: [figures: Figures | undefined, weight: number][]): Figures {
  const sum = { ...NOTHING };
  for (const [figures = NOTHING, weight] of all)
    for (const key of KEYS)
      sum[key] = key === 'rise' ? Math.max(sum.rise, figures.rise) : sum[key] + weight * figures[key];
  return sum;
}

/** In centimetres of cut. */
export const costOf = ({ body, arm, cloth, tangle, bared, stretch, rise }: Figures) =>
  body +
  FIT.armWeight * arm +
  FIT.clothWeight * cloth +
  FIT.tangleWeight * tangle +
  FIT.baredWeight * bared +
  FIT.stretchWeight * 100 * stretch +
  FIT.riseWeight * Math.max(0, rise - FIT.lapRise);

/** Whether anything that can be seen has grown. */
export function isWorse(was: Figures, is: Figures, isDance: boolean): boolean {
  const { cut, bared, tangle, stretch } = FIT.tolerances;
  const leeway = isDance ? FIT.danceLeeway : 1;
  // Cloth that the legs no longer pass through has to fold somewhere when they kick.
  const folds = isDance ? Math.max(0, was.body - is.body) : 0;
  const grows = (key: keyof Figures, [share, amount]: readonly number[]) =>
    is[key] - was[key] > Math.max(share * was[key], amount);
  return (
    grows('body', cut) ||
    grows('bared', bared) ||
    is.tangle - was.tangle > leeway * tangle + folds ||
    is.stretch - was.stretch > leeway * stretch
  );
}
