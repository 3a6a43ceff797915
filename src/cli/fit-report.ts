// What a fit did, in lines for the terminal.

import type { Fit } from '../fit/index.ts';
import { FIT } from '../fit/parameters.ts';
import type { Change, FitFigures } from '../fit/summary.ts';
import { MEASURE } from '../measure/clipping/parameters.ts';
import { movingMotions } from '../measure/clipping/report.ts';
import { ADVICE_WORDS } from '../measure/clipping/words.ts';
import type { Rig } from '../vrm/rig.ts';

type Row = Fit['after'][number];

const capitalised = (text: string) => text[0].toUpperCase() + text.slice(1);
const isReported = ({ cut }: Row) => cut >= MEASURE.leastReported;
const cm = (length: number) => `${length.toFixed(1)} cm`;

/** `motions` names the user's own, which lead. */
export function describeFigures(
  { clips, builtIn, elsewhere, runtime, rate, swing, shift }: FitFigures,
  motions: string[],
): string[] {
  const removed = ({ before, after }: Change) =>
    `${before.body > 0 ? Math.floor(100 * (1 - after.body / before.body)) : 0}%`;
  const went = ({ before, after }: Change) => `went from ${cm(before.body)} to ${cm(after.body)}`;
  const others = elsewhere.map((each) => `${removed(each)} as ${each.runtime} at ${each.rate} Hz`);
  const { before, after } = builtIn;
  return [
    ...clips.map((change, i) => `In ${motions[i]}, which it was tuned on, the visible cut ${went(change)}.`),
    `Clipping removed: ${removed(builtIn)}. The visible cut ${went(builtIn)}, in built-in motions that the fit did not play.`,
    `That is as ${runtime} at ${rate} Hz. In dances, it is ${others.join(', ')}.`,
    after.arm > before.arm + FIT.shown.arm && `At the arms, the cut grew from ${cm(before.arm)} to ${cm(after.arm)}.`,
    Math.abs(before.bared - after.bared) > FIT.shown.bared &&
      `The skirt bares ${after.bared.toFixed(0)} cm² of the body. Before, it was ${before.bared.toFixed(0)} cm².`,
    Math.max(before.rise, after.rise) > FIT.lapRise &&
      `Seated, the hem stands ${cm(after.rise)} above the hip joint. Before, it was ${cm(before.rise)}.`,
    `Swing kept: ${Math.round(100 * swing)}%. The resting shape moved by ${shift.toFixed(1)} mm on average.`,
  ].filter((line) => line !== false);
}

/** A line for each part that clipped or still clips, with its cut before and after. */
export function describeParts({ doc, before, after }: Fit): string[] {
  const keys = new Set([...after, ...before].filter(isReported).map(({ key }) => key));
  return [...keys].map((key) => {
    const [was, is] = [before, after].map((parts) => parts.find((part) => part.key === key));
    const change = `${cm(was?.cut ?? 0)} to ${cm(is?.cut ?? 0)}`;
    return `${capitalised((is ?? was)?.name ?? key)}: ${change}.${is ? adviceOn(is, doc.rig) : ''}`;
  });
}

/** A line for each part that still clips. */
export const describePartsLeft = ({ doc, after }: Fit) =>
  after.filter(isReported).map((part) => `${capitalised(part.name)}: ${cm(part.cut)}.${adviceOn(part, doc.rig)}`);

/** Where the part clips most, and what to try next. It is empty for a small cut. */
function adviceOn({ cut, worst, advice }: Row, rig: Rig): string {
  if (cut < MEASURE.leastAdvised) return '';
  const { bone = 'body', scenario, frame } = worst;
  const place = bone.replace(/[A-Z]/g, ' $&').toLowerCase();
  return ` Worst into the ${place}, in ${movingMotions(rig)[scenario]} at frame ${frame}. ${ADVICE_WORDS[advice]}`;
}
