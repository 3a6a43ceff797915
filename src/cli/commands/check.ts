import type { Command } from 'commander';
import type { RuntimeName } from '../../sim/runtimes.ts';
import { type Finding, findingsOf } from '../../tune/findings.ts';
import { messageOf } from '../errors.ts';
import { examples, runtimeOption } from '../options.ts';
import { readAvatar } from '../read.ts';
import { FAULTY, findingLines, isError, tally } from '../report.ts';
import { print, printJson, tell } from '../terminal.ts';

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('say what is wrong with avatars, and in which apps it shows')
    .argument('<files...>', '.vrm, .glb or .gltf files')
    .addOption(runtimeOption())
    .option('--json', 'print the findings as JSON')
    .addHelpText('after', examples('check avatar.vrm', 'check avatars/*.vrm --runtime three-vrm --json'))
    .action(check);
}

async function check(paths: string[], { runtime, json }: { runtime: RuntimeName; json?: boolean }): Promise<void> {
  const files: { file: string; error?: string; findings: object[] }[] = [];
  for (const file of paths) {
    try {
      const findings = findingsOf(await readAvatar(file), runtime);
      files.push({ file, findings: findings.map(published) });
      if (findings.some(isError)) process.exitCode = FAULTY;
      if (!json) print(`${file}: ${tally(findings)}`, ...findings.flatMap(findingLines));
    } catch (error) {
      if (paths.length === 1) throw error;
      files.push({ file, error: messageOf(error), findings: [] });
      tell(`error: ${messageOf(error)}`);
      process.exitCode = FAULTY;
    }
  }
  if (json) printJson({ runtime, files });
}

function published({ rule, severity, pointer, message, pointers, repair }: Finding) {
  return { rule, severity, pointer, message, pointers, repair };
}
