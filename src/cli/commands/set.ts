import { type Command, Option } from 'commander';
import picomatch from 'picomatch';
import { RANGES, setAllValues } from '../../rigging/adjust.ts';
import { withFeel } from '../../rigging/feels/index.ts';
import { FEEL_NAMES, type FeelName } from '../../rigging/feels/parameters.ts';
import { DEFAULT_RUNTIME } from '../../sim/runtimes.ts';
import { fillTemplate } from '../../util/template.ts';
import { confine } from '../../vrm/edits/confine.ts';
import { type Chain, NUMBER_KEYS, type NumberKey, type Rig, settingsOf, type Values } from '../../vrm/rig.ts';
import { namesLike } from '../near-names.ts';
import { AVATAR_FILE, collect, examples, numberIn, outputOption } from '../options.ts';
import { readAvatar } from '../read.ts';
import { listed, printMessage } from '../terminal.ts';
import { writeAvatar } from '../write.ts';

interface Options {
  spring?: string[];
  stiffness?: number;
  gravity?: number;
  drag?: number;
  hitRadius?: number;
  feel?: FeelName;
  output: string;
}

export function addSet(program: Command): void {
  const parser = (key: NumberKey) => numberIn(...RANGES[key]);
  program
    .command('set')
    .description('set values, on all springs or on those named')
    .argument('<file>', AVATAR_FILE)
    .option('--spring <glob>', 'only springs or chains with a matching name; may repeat', collect)
    .addOption(new Option('--feel <name>', 'stiffness, drag and gravity that suit each strand').choices(FEEL_NAMES))
    .option('--stiffness <n>', 'how strongly a joint returns to its rest pose; 0 or more', parser('stiffness'))
    .option('--gravity <n>', 'how strongly gravity pulls; 0 or more', parser('gravityPower'))
    .option('--drag <n>', 'how quickly swinging dies down; 0 to 1', parser('dragForce'))
    .option('--hit-radius <n>', "a joint's thickness against colliders, in metres", parser('hitRadius'))
    .addOption(outputOption().makeOptionMandatory())
    .addHelpText(
      'after',
      examples(
        'set avatar.vrm --spring "*Hair*" --feel silky -o silky.vrm',
        'set avatar.vrm --drag 0.6 -o calmer.vrm',
        'set avatar.vrm --spring "*Hair*" --spring "髪*" --stiffness 0.8 --hit-radius 0.02 -o tuned.vrm',
      ),
    )
    .action(set);
}

async function set(file: string, options: Options): Promise<void> {
  const values = valuesOf(options);
  const doc = await readAvatar(file);
  const { rig } = doc;
  if (settingsOf(rig.chains).length === 0) {
    throw new Error(
      `${file} has no joints that swing, so there is nothing to set. Add springs in the app, or with "vrm-sway auto".`,
    );
  }
  const chains = options.spring ? [...new Set(options.spring.flatMap((glob) => matching(rig, glob)))] : rig.chains;
  const ids = chains.map(({ id }) => id);
  const felt = options.feel ? withFeel(doc, ids, { name: options.feel, strength: 1 }, DEFAULT_RUNTIME) : doc;
  const chosen = felt.rig.chains.filter(({ id }) => ids.includes(id));
  const edited = confine(felt, chosen, (own, now) => setAllValues(own, settingsOf(now), values));
  await writeAvatar(edited, file, options.output);

  const part = rig.version === '0.x' ? 'bone group' : 'joint';
  printMessage(
    fillTemplate('Set {count} {part}{count||s}, and wrote {out}.', {
      count: settingsOf(chains).length,
      part,
      out: options.output,
    }),
  );
}

function valuesOf({ stiffness, gravity, drag, hitRadius, feel }: Options): Values {
  const all = { stiffness, gravityPower: gravity, dragForce: drag, hitRadius };
  const given = NUMBER_KEYS.filter((key) => all[key] !== undefined);
  if (given.length === 0 && !feel)
    throw new Error('No value to set. Give --feel, --stiffness, --gravity, --drag or --hit-radius.');
  return Object.fromEntries(given.map((key) => [key, all[key]]));
}

/** Replaces the characters that the glob matcher treats as path or group syntax with full-width look-alikes. */
const LOOK_ALIKES: Record<string, string> = { '/': '／', '(': '（', ')': '）', '|': '｜' };
const plain = (text: string) => text.normalize().replace(/[/()|]/g, (mark) => LOOK_ALIKES[mark]);

function matching(rig: Rig, glob: string): Chain[] {
  const namesOf = (chain: Chain) => [chain.spring.name, chain.name];
  const swinging = rig.chains.filter((chain) => chain.joints.length > 0);
  const names = [...new Set(swinging.flatMap(namesOf))];
  const isMatch =
    glob === '' || names.includes(glob)
      ? (text: string) => text === plain(glob)
      : picomatch(plain(glob), { dot: true, nonegate: true, windows: false });
  const chains = swinging.filter((chain) => namesOf(chain).some((name) => isMatch(plain(name))));
  if (chains.length > 0) return chains;
  const nearestFirst = [...new Set([...namesLike(glob, names), ...names])];
  throw new Error(
    `No spring that swings matches "${glob}". Match a whole name in its own case, with * for any text: ${listed(nearestFirst)}.`,
  );
}
