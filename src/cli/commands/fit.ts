import type { Command } from 'commander';
import { type AppName, runtimeOfApp } from '../../sim/apps.ts';
import { FIT, MEASURE } from '../../tune/clipping/parameters.ts';
import { movingMotions } from '../../tune/clipping/report.ts';
import { findingsOf } from '../../tune/findings.ts';
import { type Fit, type FitFigures, fitClipping } from '../../tune/fit/index.ts';
import { ADVICE_WORDS, LOOSER, OUTCOME_WORDS } from '../../tune/fit/words.ts';
import { fillTemplate } from '../../util/template.ts';
import { readClip } from '../motions.ts';
import { appOption, examples } from '../options.ts';
import { readAvatar } from '../read.ts';
import { findingLines } from '../report.ts';
import { printMessage, printProgress } from '../terminal.ts';
import { withThreads } from '../threads.ts';
import { unmovedRemark } from '../unmoved.ts';
import { checkOutput, writeAvatar } from '../write.ts';

interface Options {
  output: string;
  adjust?: boolean;
  motion?: string[];
  app?: AppName;
}

export function addFit(program: Command): void {
  program
    .command('fit')
    .description('remove clipping, by adding colliders and setting hit radii')
    .argument('<file>', 'a .vrm, .glb or .gltf')
    .option('--adjust', 'also change the values, colliders and chains that the file has, which removes more')
    .option('--motion <file>', 'a .vrma to fit for as well; may be repeated', (path, earlier: string[] = []) => [
      ...earlier,
      path,
    ])
    .addOption(appOption())
    .requiredOption('-o, --output <out>', 'the file to write; name the input to replace it')
    .addHelpText(
      'after',
      examples('fit avatar.vrm --adjust -o fitted.vrm', 'fit avatar.vrm --motion dance.vrma -o fitted.vrm'),
    )
    .action(fit);
}

async function fit(file: string, { output, adjust = false, motion = [], app }: Options): Promise<void> {
  const doc = await readAvatar(file);
  await checkOutput(doc, file, output);
  const clips = await Promise.all(motion.map((path) => readClip(path, doc.rig)));
  const report = (done: number) => printProgress(`Fitting… ${Math.round(100 * done)}%`);
  const result = await withThreads((open) => fitClipping(doc, { adjust, clips, app }, open, report));
  await writeAvatar(result.doc, file, output);

  if (result.outcome !== 'fitted') printMessage(OUTCOME_WORDS[result.outcome]);
  for (const line of [...(result.figures ? describeFigures(result.figures) : []), ...describeParts(result)])
    printMessage(line);
  for (const line of unmovedRemark(doc.rig)) printMessage(line);
  if (!adjust && result.after.some(({ cut }) => cut >= MEASURE.leastAdvised))
    printMessage('With --adjust, the fit may also change your values, colliders and chains, and usually removes more.');
  const misfits = app ? findingsOf(result.doc, runtimeOfApp(app, doc.rig.version), app) : [];
  for (const line of misfits.filter(({ rule }) => rule === 'app').flatMap(findingLines)) printMessage(line);
  printMessage(`Wrote ${output}.`);
}

const cm = (length: number) => `${length.toFixed(1)} cm`;

function describeFigures({ cuts: [main, ...others], arms, rise, swing, shift, added }: FitFigures): string[] {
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

function describeParts({ doc, before, after }: Fit): string[] {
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
