// What a fit did, in lines for the terminal.
import { FIT, MEASURE } from '../tune/clipping/parameters.ts';
import { movingMotions } from '../tune/clipping/report.ts';
import type { Fit, FitFigures } from '../tune/fit/index.ts';
import { ADVICE_WORDS, LOOSER } from '../tune/fit/words.ts';
import { fillTemplate } from '../util/template.ts';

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
      ? [`Seated, the hem stands ${cm(rise.after)} above the hip joint, and stood ${cm(rise.before)}.`]
      : []),
    fillTemplate('Added {added} {added|collider|colliders}. ', { added }) +
      `Swing kept: ${Math.round(100 * swing)}%. The resting shape moved by ${shift.toFixed(1)} mm on average.`,
    ...(swing > FIT.strikingSwing ? [LOOSER] : []),
  ];
}

export function describeParts({ doc, before, after }: Fit): string[] {
  const keys = new Set([...after, ...before].filter(({ cut }) => cut >= MEASURE.leastReported).map(({ key }) => key));
  return [...keys].map((key) => {
    const [was, is] = [before, after].map((parts) => parts.find((part) => part.key === key));
    const name = (is ?? was)?.name ?? key;
    const head = `${name[0].toUpperCase()}${name.slice(1)}: ${before === after ? '' : `${cm(was?.cut ?? 0)} to `}${cm(is?.cut ?? 0)}.`;
    if (!is || is.cut < MEASURE.leastAdvised) return head;
    const { bone = 'body', scenario, frame } = is.worst;
    const place = bone.replace(/[A-Z]/g, ' $&').toLowerCase();
    return `${head} Worst into the ${place}, in ${movingMotions(doc.rig)[scenario]} at frame ${frame}. ${ADVICE_WORDS[is.advice]}`;
  });
}
