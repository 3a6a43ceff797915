// What a fit did, in lines for the terminal.

import type { Fit, FitFigures } from '../fit/index.ts';
import { FIT } from '../fit/parameters/index.ts';
import { LOOSER } from '../fit/words.ts';
import { MEASURE } from '../measure/clipping/parameters.ts';
import { movingMotions } from '../measure/clipping/report.ts';
import { ADVICE_WORDS } from '../measure/clipping/words.ts';
import { fillTemplate } from '../util/template.ts';
import type { Rig } from '../vrm/rig.ts';

type Row = Fit['after'][number];

const capitalised = (text: string) => text[0].toUpperCase() + text.slice(1);
const isReported = ({ cut }: Row) => cut >= MEASURE.leastReported;
const cm = (length: number) => `${length.toFixed(1)} cm`;

export function describeFigures({ cuts: [main, ...others], arms, rise, swing, shift, added }: FitFigures): string[] {
  const removed = ({ before, after }: typeof main) => `${before > 0 ? Math.floor(100 * (1 - after / before)) : 0}%`;
  const elsewhere = others.map((each) => `${removed(each)} as ${each.runtime} at ${each.rate} Hz`);
  return [
    `Clipping removed: ${removed(main)}. The visible cut went from ${cm(main.before)} to ${cm(main.after)}, in built-in motions that the fit did not play.`,
    `That is as ${main.runtime} at ${main.rate} Hz. In the motions that clip most, it is ${elsewhere.join(', and ')}.`,
    ...(arms.after > arms.before + FIT.cutTolerance
      ? [`At the arms, the cut grew from ${cm(arms.before)} to ${cm(arms.after)}.`]
      : []),
    ...(rise && Math.max(rise.before, rise.after) > FIT.lapRise
      ? [`Seated, the hem stands ${cm(rise.after)} above the hip joint. Before, it was ${cm(rise.before)}.`]
      : []),
    fillTemplate('Added {added} {added|collider|colliders}. ', { added }) +
      `Swing kept: ${Math.round(100 * swing)}%. The resting shape moved by ${shift.toFixed(1)} mm on average.`,
    ...(swing > FIT.strikingSwing ? [LOOSER] : []),
  ];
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
