import type { Command } from 'commander';
import { findingsOf } from '../../checks/findings.ts';
import { fitClipping } from '../../fit/index.ts';
import { OUTCOME_WORDS } from '../../fit/words.ts';
import { MEASURE } from '../../measure/clipping/parameters.ts';
import { findClipping, meanOf } from '../../measure/clipping/report.ts';
import { type AppName, runtimeOfApp } from '../../sim/apps.ts';
import { DEFAULT_RATE } from '../../sim/runtimes.ts';
import { describeFigures, describeParts } from '../fit-report.ts';
import { MOTION_FILES, readClip } from '../motions.ts';
import { AVATAR_FILE, appOption, collect, examples, outputOption } from '../options.ts';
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
    .argument('<file>', AVATAR_FILE)
    .option('--adjust', 'also change the values, colliders and chains that the file has, which removes more')
    .option('--motion <file>', `${MOTION_FILES} to fit for as well; may repeat`, collect)
    .addOption(appOption())
    .addOption(outputOption().makeOptionMandatory())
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
  if (result.figures) printMessage(...describeFigures(result.figures));
  printMessage(...describeParts(result));
  const runtime = runtimeOfApp(app, doc.rig.version);
  for (const [i, clip] of result.outcome === 'fitted' ? clips.entries() : []) {
    const scenario = { motion: clip, rate: DEFAULT_RATE, runtime };
    const [before, after] = [doc, result.doc].map((each) =>
      meanOf(findClipping(each, [scenario]).cuts, 'body').toFixed(1),
    );
    printMessage(`In ${motion[i]}, which it was tuned on, the visible cut went from ${before} to ${after} cm.`);
  }
  printMessage(...unmovedRemark(doc.rig));
  if (!adjust && result.after.some(({ cut }) => cut >= MEASURE.leastAdvised))
    printMessage('With --adjust, the fit may also change your values, colliders and chains, and usually removes more.');
  const misfits = app ? findingsOf(result.doc, runtime, app) : [];
  printMessage(...misfits.filter(({ rule }) => rule === 'app').flatMap(findingLines));
  printMessage(`Wrote ${output}.`);
}
