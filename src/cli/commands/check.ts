import type { Command } from 'commander';
import { type Finding, findingsOf } from '../../checks/findings.ts';
import { type AppName, runtimeOfApp } from '../../sim/apps.ts';
import type { RuntimeName } from '../../sim/runtimes.ts';
import { fillTemplate } from '../../util/template.ts';
import { eachInput, findAvatars } from '../batch.ts';
import { FAULTY } from '../errors.ts';
import { AVATAR_FILES, appOption, examples, runtimeOption } from '../options.ts';
import { readAvatar } from '../read.ts';
import { findingLines, isError, tally } from '../report.ts';
import { print, printMessage } from '../terminal.ts';

interface Options {
  runtime: RuntimeName;
  app?: AppName;
  json?: boolean;
}

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('say what is wrong with avatars, and in which apps it shows')
    .argument('<files...>', AVATAR_FILES)
    .addOption(appOption())
    .addOption(runtimeOption())
    .option('--json', 'print the findings as JSON')
    .addHelpText(
      'after',
      examples('check avatar.vrm', 'check "my avatars" --app vseeface', 'check avatars --runtime three-vrm --json'),
    )
    .action(check);
}

async function check(paths: string[], { runtime, app, json }: Options): Promise<void> {
  const batch = await findAvatars(paths);
  const counts = { faulty: 0, warned: 0, clean: 0 };
  // The JSON is printed one file at a time, so the whole report is never in memory.
  let separator = app
    ? `{"app":"${app}","runtime":"${runtimeOfApp(app, '0.x')}","files":[`
    : `{"runtime":"${runtime}","files":[`;
  function emit(entry: object): void {
    print(separator + JSON.stringify(entry));
    separator = ',';
  }
  const failed = await eachInput(
    batch,
    async ({ file }) => {
      const doc = await readAvatar(file);
      const findings = findingsOf(doc, app ? runtimeOfApp(app, doc.rig.version) : runtime, app);
      counts[
        findings.some(isError) ? 'faulty' : findings.some(({ severity }) => severity === 'warning') ? 'warned' : 'clean'
      ]++;
      if (json) emit({ file, findings: findings.map(published) });
      else print(`${file}: ${tally(findings)}`, ...findings.flatMap(findingLines));
    },
    ({ file }, error) => json && emit({ file, error, findings: [] }),
  );
  if (json) print(']}');
  if (counts.faulty > 0) process.exitCode = FAULTY;
  if (batch.isSingle) return;
  const say = json ? printMessage : print;
  say(
    fillTemplate(
      'Checked {total} {total|file|files}: {faulty} with errors, {warned} with warnings, {clean} with neither, {failed} unreadable.',
      { ...counts, failed, total: batch.inputs.length },
    ),
  );
}

/** The fields of a finding that are public. */
function published({ rule, severity, pointer, message, pointers, repair }: Finding) {
  return { rule, severity, pointer, message, pointers, repair };
}
