// What the commands' options and help have in common.
import { InvalidArgumentError, Option } from 'commander';
import { LARGEST } from '../presets/format.ts';
import { APP_NAMES, APPS } from '../sim/apps.ts';
import { DEFAULT_RUNTIME, RUNTIME_NAMES } from '../sim/runtimes.ts';

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** A parser for a number within a range. */
export function numberIn(low: number, high: number) {
  return (text: string): number => {
    const value = DECIMAL.test(text) ? Number(text) : Number.NaN;
    // Adding 0 turns −0 into 0.
    if (value >= low && value <= Math.min(high, LARGEST)) return value + 0;
    const range =
      high === Infinity && !(value > LARGEST) ? `of ${low} or more` : `from ${low} to ${Math.min(high, LARGEST)}`;
    throw new InvalidArgumentError(`Give a number ${range}, such as 0.5.`);
  };
}

export const AVATAR_FILE = 'a .vrm, .glb or .gltf';
export const AVATAR_FILES = '.vrm, .glb or .gltf files, or folders of .vrm files';

export const outputOption = () => new Option('-o, --output <out>', 'the file to write; name the input to replace it');

/** The parser of an option that may be repeated. */
export const collect = (value: string, earlier: string[] = []) => [...earlier, value];

export const runtimeOption = () =>
  new Option('--runtime <name>', 'the family of apps to play like').choices(RUNTIME_NAMES).default(DEFAULT_RUNTIME);

/** `--app` also takes an app's title in any case, such as VSeeFace. */
export function appOption(): Option {
  const option = new Option('--app <name>', 'the app that the avatar is for').choices(APP_NAMES).conflicts('runtime');
  const { parseArg } = option;
  const nameFor = (text: string) =>
    APP_NAMES.find((name) => [name, APPS[name].title.toLowerCase()].includes(text.toLowerCase()));
  return option.argParser((text, earlier) => parseArg?.(nameFor(text) ?? text, earlier));
}

export const examples = (...lines: string[]) =>
  `\nExamples:\n${lines.map((line) => `  vrm-sway ${line}`.trimEnd()).join('\n')}`;
