import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import { findingsOf } from '../../checks/findings.ts';
import { TERM_NAMES, termsOf } from '../../convert/terms.ts';
import { CONVERT_WORDS, LOSSES, TERM_WORDS } from '../../convert/words.ts';
import { APPS, type AppName, runtimeOfApp } from '../../sim/apps.ts';
import { fillTemplate } from '../../util/template.ts';
import { openDocument, type Source } from '../../vrm/document.ts';
import type { Version } from '../../vrm/rig.ts';
import { AVATAR_FILE, appOption, examples, outputOption } from '../options.ts';
import { readAvatar } from '../read.ts';
import { findingLines } from '../report.ts';
import { listed, printMessage } from '../terminal.ts';
import { checkOutput, writePieces } from '../write.ts';

interface Options {
  to?: Version;
  app?: AppName;
  confirmTerms?: boolean;
  output: string;
}

export function addConvert(program: Command): void {
  program
    .command('convert')
    .description('write the other version of VRM, or bring the rig within an app’s limits')
    .argument('<file>', AVATAR_FILE)
    .addOption(
      new Option('--to <version>', 'the version to write; by default, one that the app opens').choices(['0.x', '1.0']),
    )
    .addOption(appOption())
    .option('--confirm-terms', 'as the author, or with their leave, accept the licence terms that are printed')
    .addOption(outputOption().makeOptionMandatory())
    .addHelpText(
      'after',
      examples(
        'convert avatar.vrm --to 0.x --confirm-terms -o for-vseeface.vrm',
        'convert avatar.vrm --to 1.0 --app cluster --confirm-terms -o for-cluster.vrm',
      ),
    )
    .action(convertFile);
}

function describeTerms(source: Source): string[] {
  const { stated, proposed, notices } = termsOf(source);
  return [
    'The terms, as they are and as they will be:',
    `  ${TERM_WORDS.name}: ${proposed.name}`,
    `  ${TERM_WORDS.author}: ${proposed.author}`,
    ...TERM_NAMES.map(
      (term) =>
        `  ${TERM_WORDS[term]}: ${TERM_WORDS[`${stated[term] ?? 'unstated'}`]} → ${TERM_WORDS[`${proposed[term]}`]}`,
    ),
    ...[proposed.addresses, ...notices]
      .flatMap((text) => text.split('\n'))
      .flatMap((line) => (line ? `  ${TERM_WORDS.addresses}: ${line}` : [])),
  ];
}

async function convertFile(file: string, { to: chosen, app, confirmTerms, output }: Options): Promise<void> {
  if (!chosen && !app) throw new Error('Give --to 0.x, --to 1.0, or an --app to write it for.');
  const doc = await readAvatar(file);
  const { version } = doc.rig;
  const to = chosen ?? (app && APPS[app].opens[version] ? version : '0.x');
  if (app && !APPS[app].opens[to]) throw new Error(`${APPS[app].title} does not open VRM ${to}. Give --to 0.x.`);
  const isOther = to !== version;
  if (isOther && extname(output).toLowerCase() === '.gltf')
    throw new Error('A converted avatar is one binary file. Name a .vrm file.');
  await checkOutput(doc, file, output, isOther || undefined);

  const { convert } = await import('../../convert/index.ts');
  const { bytes, losses, trimmed, moved } = await convert(doc, to, termsOf(doc.source).proposed, app);
  if (losses.length > 0)
    printMessage(
      `What changes in VRM ${to}:`,
      ...losses.map(({ loss, names }) => `  ${fillTemplate(LOSSES[loss], { names: listed(names) })}`),
    );
  if (trimmed && app) printMessage(fillTemplate(CONVERT_WORDS.trimmed, { ...trimmed, app: APPS[app].title }));
  if (doc.rig.chains.length > 0 && (isOther || trimmed))
    printMessage(
      fillTemplate(CONVERT_WORDS.moved, {
        mean: `${(1000 * moved.mean).toFixed(1)} mm`,
        most: `${(1000 * moved.most).toFixed(0)} mm`,
      }),
    );
  if (isOther) printMessage(...describeTerms(doc.source));
  if (isOther && !confirmTerms)
    throw new Error(
      'Nothing was written. Only the author may choose the terms: add --confirm-terms to accept these, or convert in the app to edit them.',
    );
  await writePieces(output, 'avatar', [bytes]);
  const misfits = app ? findingsOf(openDocument(bytes, doc.source.resources), runtimeOfApp(app, to), app) : [];
  printMessage(...misfits.filter(({ rule, severity }) => rule === 'app' && severity !== 'note').flatMap(findingLines));
  printMessage(isOther || trimmed ? `Wrote ${output}.` : `Wrote ${output}, unchanged.`);
}
