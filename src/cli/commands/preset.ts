import { Buffer } from 'node:buffer';
import type { Command } from 'commander';
import { presetOf } from '../../presets/capture.ts';
import { presetText } from '../../presets/text.ts';
import { fillTemplate } from '../../util/template.ts';
import { AVATAR_FILE, examples } from '../options.ts';
import { readAvatar } from '../read.ts';
import { printMessage } from '../terminal.ts';
import { writePieces } from '../write.ts';

export function addPreset(program: Command): void {
  program
    .command('preset')
    .description("save an avatar's tuning, to apply it to other files")
    .argument('<file>', AVATAR_FILE)
    .requiredOption('-o, --output <preset>', 'the .json to write')
    .addHelpText('after', examples('preset tuned.vrm -o tuning.json'))
    .action(save);
}

async function save(file: string, { output }: { output: string }): Promise<void> {
  const preset = presetOf(await readAvatar(file));
  await writePieces(output, 'preset', [Buffer.from(presetText(preset))]);
  if (preset.springs.length === 0) printMessage(`${file} has no springs, so the preset is empty.`);
  printMessage(
    fillTemplate('Wrote {output}, with {count} {count|chain|chains}.', { output, count: preset.springs.length }),
  );
}
