import type { Command } from 'commander';
import { findingsOf } from '../../checks/findings.ts';
import { autoRig } from '../../fit/auto/index.ts';
import { type LooseStrands, looseStrandsOf } from '../../fit/auto/loose-strands.ts';
import { NOTHING_TO_RIG } from '../../fit/auto/words.ts';
import { LIMIT_WORDS } from '../../measure/clipping/words.ts';
import { wordsOf } from '../../measure/parts.ts';
import { surfaceOf } from '../../mesh/surface.ts';
import { KINDS } from '../../rigging/feels/parameters.ts';
import { OBSTACLE_WORDS } from '../../rigging/words.ts';
import { DEFAULT_RUNTIME } from '../../sim/runtimes.ts';
import { fillTemplate } from '../../util/template.ts';
import type { Rig } from '../../vrm/rig.ts';
import { describePartsLeft } from '../fit-report.ts';
import { AVATAR_FILE, examples, outputOption } from '../options.ts';
import { readAvatar } from '../read.ts';
import { findingLines, isError } from '../report.ts';
import { listed, printMessage, printProgress } from '../terminal.ts';
import { withThreads } from '../threads.ts';
import { unmovedRemark } from '../unmoved.ts';
import { checkOutput, writeAvatar } from '../write.ts';

export function addAuto(program: Command): void {
  program
    .command('auto')
    .description('make the springs that are missing, give them colliders, and remove clipping')
    .argument('<file>', AVATAR_FILE)
    .option('--rebuild', 'also give bones and skin weights to hair and clothes that have none, and rebuild a skirt')
    .addOption(outputOption().makeOptionMandatory())
    .addHelpText('after', examples('auto avatar.vrm --rebuild -o rigged.vrm'))
    .action(auto);
}

function describePart({ skeleton }: Rig, { kind, roots, shapes, bone, obstacle }: LooseStrands): string {
  const template = !shapes
    ? '{name}: {count} {count|strand|strands}, from {bones}'
    : shapes.length === 0
      ? '{name}: new bones round the legs'
      : '{name}: new bones for {count} {count|piece|pieces} on the {bone}';
  const [name, bones] = [KINDS[kind].name, listed(roots.map((root) => skeleton.nodes[root].name))];
  const line = fillTemplate(template, { name, count: (shapes ?? roots).length, bones, bone: wordsOf(bone) });
  return obstacle ? `  ${name}: ${OBSTACLE_WORDS[obstacle]}` : `  ${line}`;
}

const unreadRemark = (names: string[]) => fillTemplate(LIMIT_WORDS.partial, { names: listed(names) });

async function auto(file: string, { output, rebuild }: { output: string; rebuild?: boolean }): Promise<void> {
  const doc = await readAvatar(file);
  await checkOutput(doc, file, output);
  const { unread } = surfaceOf(doc.source);
  if (unread.size > 0) throw new Error(`Cannot rig ${file}. ${unreadRemark([...unread])}`);
  const found = looseStrandsOf(doc);
  const [advised, left] = [true, false].map((wanted) => found.filter(({ isAdvised }) => isAdvised === wanted));
  const [parts, boneless] = [true, false].map((wanted) =>
    advised.filter(({ shapes }) => (!!rebuild || !shapes) === wanted),
  );
  const swings = doc.rig.chains.some(({ joints }) => joints.length > 0);
  const report = (done: number) => printProgress(`Rigging… ${Math.round(100 * done)}%`);
  const options = { parts, mode: rebuild ? 'bones' : 'colliders' } as const;
  const result =
    swings || parts.length > 0 ? await withThreads((open) => autoRig(doc, options, open, report)) : undefined;
  await writeAvatar(result?.doc ?? doc, file, output, { repack: !!result });

  const list = (heading: string, some: LooseStrands[]) =>
    some.length > 0 ? [heading, ...some.map((part) => describePart(doc.rig, part))] : [];
  const lines = [
    ...(parts.length > 0 ? [] : [swings || found.length > 0 ? 'No spring was added.' : NOTHING_TO_RIG]),
    ...list('Made springs for:', parts),
    ...list('Left still, as they have no bones. Add --rebuild to give them bones and skin weights:', boneless),
    ...list('Left still, as they may not be meant to swing. You can add them in the app:', left),
  ];
  if (result) {
    const clipping = describePartsLeft(result);
    const errors = findingsOf(result.doc, DEFAULT_RUNTIME).filter((each) => isError(each) && each.rule !== 'container');
    lines.push(
      ...(swings && result.outcome === 'fitted'
        ? [
            `The springs that the file already had may have ${rebuild ? 'other values and ' : ''}more colliders, to remove clipping.`,
          ]
        : []),
      ...(swings && result.skirt === 'rebuilt' ? ['The skirt was rebuilt, with new bones and skin weights.'] : []),
      fillTemplate('The avatar now has {count} {count|collider|colliders}.', {
        count: result.doc.rig.colliders.length,
      }),
      ...(clipping.length > 0 ? ['Visible clipping that is left:', ...clipping.map((line) => `  ${line}`)] : []),
      ...(result.outcome === 'partial' ? [unreadRemark(result.unread ?? [])] : []),
      ...unmovedRemark(doc.rig),
      ...errors.flatMap(findingLines),
    );
  }
  printMessage(...lines);
  printMessage(result && result.doc.json !== doc.json ? `Wrote ${output}.` : `Wrote ${output}, unchanged.`);
}
