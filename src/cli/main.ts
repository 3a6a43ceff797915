#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { addApply } from './commands/apply.ts';
import { addAuto } from './commands/auto.ts';
import { addCheck } from './commands/check.ts';
import { addConvert } from './commands/convert.ts';
import { addFit } from './commands/fit.ts';
import { addFix } from './commands/fix.ts';
import { addInspect } from './commands/inspect.ts';
import { addMeasure } from './commands/measure.ts';
import { addMotion } from './commands/motion.ts';
import { addPreset } from './commands/preset.ts';
import { addServe } from './commands/serve.ts';
import { addSet } from './commands/set.ts';
import { codeOf, messageOf, REFUSED } from './errors.ts';
import { printMessage } from './terminal.ts';
import { expandWildcards } from './wildcards.ts';

function fail(error: unknown): void {
  printMessage(`error: ${messageOf(error)}`);
  process.exitCode = REFUSED;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error) => codeOf(error) !== 'EPIPE' && fail(error));

const program = new Command('vrm-sway')
  .description(description)
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError('Add --help for the options and examples.')
  .configureOutput({ outputError: (text) => printMessage(...text.trimEnd().split('\n')) })
  .hook('preAction', (_, command) => expandWildcards(command))
  .exitOverride();
// The program's own action comes last, since a command inherits the settings made before it.
for (const add of [
  addInspect,
  addSet,
  addCheck,
  addFix,
  addMeasure,
  addFit,
  addAuto,
  addConvert,
  addMotion,
  addPreset,
  addApply,
  addServe,
])
  add(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : REFUSED;
  else fail(error);
}
