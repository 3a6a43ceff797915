import type { Command } from 'commander';
import { findingsOf } from '../../checks/findings.ts';
import { fitClipping } from '../../fit/index.ts';
import { OUTCOME_WORDS, SKIRT_WORDS } from '../../fit/words.ts';
import { MEASURE } from '../../measure/clipping/parameters.ts';
import { type AppName, runtimeOfApp } from '../../sim/apps.ts';
import { fillTemplate } from '../../util/template.ts';
import { indexOf } from '../../vrm/rig.ts';
import { describeFigures, describeParts } from '../fit-report.ts';
import { MOTION_FILES, readClip } from '../motions.ts';
import { AVATAR_FILE, appOption, collect, examples, outputOption } from '../options.ts';
import { readAvatar } from '../read.ts';
import { findingLines } from '../report.ts';
import { listed, printMessage, printProgress } from '../terminal.ts';
import { withThreads } from '../threads.ts';
import { unmovedRemark } from '../unmoved.ts';
import { checkOutput, writeAvatar } from '../write.ts';

interface Options {
  output: string;
  adjust?: boolean;
  rebuild?: boolean;
  motion?: string[];
  app?: AppName;
}

export function addFit(program: Command): void {
  program
    .command('fit')
    .description('remove clipping, by adding colliders')
    .argument('<file>', AVATAR_FILE)
    .option('--adjust', 'also change the values and chains that the file has, which removes more')
    .option('--rebuild', 'do that, and also give a skirt new bones and skin weights, which removes most')
    .option('--motion <file>', `${MOTION_FILES} to fit for as well; may repeat`, collect)
    .addOption(appOption())
    .addOption(outputOption().makeOptionMandatory())
    .addHelpText(
      'after',
      examples('fit avatar.vrm --rebuild -o fitted.vrm', 'fit avatar.vrm --motion dance.vrma -o fitted.vrm'),
    )
    .action(fit);
}

async function fit(file: string, { output, adjust, rebuild, motion = [], app }: Options): Promise<void> {
  const doc = await readAvatar(file);
  await checkOutput(doc, file, output);
  const clips = await Promise.all(motion.map((path) => readClip(path, doc.rig)));
  const mode = rebuild ? 'bones' : adjust ? 'values' : 'colliders';
  const report = (done: number) => printProgress(`Fitting… ${Math.round(100 * done)}%`);
  const result = await withThreads((open) => fitClipping(doc, { mode, clips, app }, open, report));
  await writeAvatar(result.doc, file, output);

  if (result.outcome !== 'fitted')
    printMessage(fillTemplate(OUTCOME_WORDS[result.outcome], { names: listed(result.unread ?? []) }));
  if (result.figures) printMessage(...describeFigures(result.figures, motion));
  if (result.skirt) printMessage(SKIRT_WORDS[result.skirt]);
  const added = result.doc.rig.colliders.filter(({ id }) => !indexOf(doc.rig).colliders.has(id)).length;
  if (added > 0) printMessage(fillTemplate('Added {added} {added|collider|colliders}.', { added }));
  printMessage(...describeParts(result));
  printMessage(...unmovedRemark(doc.rig));
  if (!rebuild && result.after.some(({ cut }) => cut >= MEASURE.leastAdvised))
    printMessage('With --rebuild, the fit may also change values, bones and weights, and usually removes more.');
  const misfits = app ? findingsOf(result.doc, runtimeOfApp(app, doc.rig.version), app) : [];
  printMessage(...misfits.filter(({ rule }) => rule === 'app').flatMap(findingLines));
  printMessage(`Wrote ${output}.`);
}
