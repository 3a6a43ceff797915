import type { Command } from 'commander';
import { type Applied, applyPreset } from '../../presets/apply.ts';
import type { Preset } from '../../presets/format.ts';
import { readTuning } from '../../presets/text.ts';
import { type NoteCode, PRESET_NOTES } from '../../presets/words.ts';
import { fillTemplate } from '../../util/template.ts';
import { eachInput, findAvatars } from '../batch.ts';
import { failure } from '../errors.ts';
import { AVATAR_FILES, examples, outputOption } from '../options.ts';
import { hasFolderFor, isInPlace, makeFolderFor, placesIn } from '../out-dir.ts';
import { readAvatar, readWithinLimit } from '../read.ts';
import { listed, print, printMessage } from '../terminal.ts';
import { checkOutput, writeAvatar } from '../write.ts';

interface Options {
  output?: string;
  outDir?: string;
  force?: boolean;
  dryRun?: boolean;
}

const OUTCOMES = { changed: 'tuned', same: 'has this tuning already', unmatched: 'nothing matches' };

/** These notes need no action, so their lists are cut short. The others name every part. */
const ROUTINE: NoteCode[] = ['preset.matched', 'preset.created', 'preset.completed', 'preset.split', 'preset.repeats'];

export function addApply(program: Command): void {
  program
    .command('apply')
    .description('give avatars the tuning of a preset, or of another avatar')
    .argument('<preset>', 'a preset, or a .vrm to take the tuning from')
    .argument('<files...>', AVATAR_FILES)
    .addOption(outputOption().conflicts('outDir'))
    .option('--out-dir <dir>', 'the folder to write to, keeping names and subfolders')
    .option('--force', 'with --out-dir, replace other avatars of the same names')
    .option('--dry-run', 'say what would match, and write nothing')
    .addHelpText(
      'after',
      examples(
        'apply tuning.json new.vrm -o tuned.vrm',
        'apply old-tuned.vrm new.vrm --dry-run',
        'apply tuning.json "my avatars" --out-dir tuned',
      ),
    )
    .action(apply);
}

function noteLine({ code, names }: Applied['notes'][number]): string {
  const shown = ROUTINE.includes(code) ? listed(names) : [...new Set(names)].join(', ');
  return `  ${fillTemplate(PRESET_NOTES[code], { count: names.length, names: shown })}`;
}

async function loadPreset(path: string): Promise<Preset> {
  try {
    const bytes = await readWithinLimit(path);
    return readTuning(path, bytes);
  } catch (error) {
    throw failure(`read ${path}`, error);
  }
}

async function apply(source: string, paths: string[], { output, outDir, force, dryRun }: Options): Promise<void> {
  if (!output && !outDir && !dryRun) throw new Error('Say where to write, with -o OUT or --out-dir DIR.');
  const preset = await loadPreset(source);
  const batch = await findAvatars(paths, outDir);
  if (output && !batch.isSingle) throw new Error('-o takes one file. For several, or a folder, use --out-dir DIR.');
  const placeOf = outDir ? await placesIn(outDir, source, batch) : undefined;
  const counts = { changed: 0, same: 0, unmatched: 0 };
  const failed = await eachInput(batch, async (input) => {
    const original = await readAvatar(input.file);
    const place = placeOf ? await placeOf(input) : output;
    let applied: Applied;
    try {
      applied = applyPreset(original, preset);
    } catch (error) {
      throw failure(`tune ${input.file}`, error);
    }
    const { doc, notes, chains } = applied;
    const outcome = doc !== original ? 'changed' : chains.length > 0 ? 'same' : 'unmatched';
    const isDone = place && outDir && (await isInPlace(doc, place, force));
    if (place && dryRun && !isDone) {
      if (!outDir || (await hasFolderFor(place))) await checkOutput(doc, input.file, place);
    } else if (place && !isDone) {
      if (outDir) await makeFolderFor(place);
      await writeAvatar(doc, input.file, place);
    }
    print(`${input.file}: ${OUTCOMES[outcome]}`, ...notes.map(noteLine));
    if (place && !dryRun && batch.isSingle) printMessage(`Wrote ${place}.`);
    counts[outcome]++;
  });
  if (!batch.isSingle)
    print(
      fillTemplate(
        '{total} {total|file|files}: {changed} tuned, {same} tuned already, {unmatched} with no match, {failed} failed.',
        { ...counts, failed, total: batch.inputs.length },
      ),
    );
  if (dryRun) printMessage('Nothing was written.');
}
