import type { Command } from 'commander';
import { findingsOf, fixAll } from '../../checks/findings.ts';
import type { RuntimeName } from '../../sim/runtimes.ts';
import { fillTemplate } from '../../util/template.ts';
import { FAULTY } from '../errors.ts';
import { AVATAR_FILE, examples, outputOption, runtimeOption } from '../options.ts';
import { readAvatar } from '../read.ts';
import { findingLines, isError, tally } from '../report.ts';
import { printMessage } from '../terminal.ts';
import { writeAvatar } from '../write.ts';

export function addFix(program: Command): void {
  program
    .command('fix')
    .description('apply the repairs that keep the motion as it is')
    .argument('<file>', AVATAR_FILE)
    .addOption(runtimeOption())
    .addOption(outputOption().makeOptionMandatory())
    .addHelpText('after', examples('fix avatar.vrm -o fixed.vrm', 'fix avatar.vrm --runtime three-vrm -o web.vrm'))
    .action(fix);
}

async function fix(file: string, { runtime, output }: { runtime: RuntimeName; output: string }): Promise<void> {
  const doc = await readAvatar(file);
  const fixed = fixAll(doc, runtime);
  const before = findingsOf(doc, runtime);
  const left = (fixed === doc ? before : findingsOf(fixed, runtime)).filter(({ rule }) => rule !== 'container');
  await writeAvatar(fixed, file, output, { repack: true });

  const repaired = before.filter(({ key }) => !left.some((finding) => finding.key === key));
  for (const { rule, message } of repaired) {
    printMessage(`  repaired [${rule}] ${rule === 'container' ? 'The file was packed wrongly.' : message}`);
  }
  printMessage(...left.filter(isError).flatMap(findingLines));
  const values = { count: repaired.length, output, left: tally(left) };
  printMessage(fillTemplate('Repaired {count} {count|finding|findings}, and wrote {output}. Left: {left}.', values));
  if (left.some(isError)) process.exitCode = FAULTY;
}
