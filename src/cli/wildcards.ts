// cmd.exe and PowerShell pass `*.vrm` on as it was typed, so the command expands it as a Unix shell would.
import { existsSync, type readdirSync } from 'node:fs';
import { isAbsolute, normalize } from 'node:path';
import type { Command } from 'commander';
import { globSync } from 'tinyglobby';
import { entriesOf, hasLostBytes, pathsBehind } from './file-names.ts';
import { listed } from './terminal.ts';

const IS_WINDOWS = process.platform === 'win32';

/** Only `*` and `?` are special, as in cmd.exe. A path that exists, or that matches nothing, stays as it is. */
function matchesOf(path: string): string[] {
  if (!/[*?]/.test(path) || existsSync(path)) return [path];
  const pattern = (IS_WINDOWS ? path.replaceAll('\\', '/') : path).replace(/[[\]{}()!+@|\\]/g, '\\$&');
  const found = globSync(pattern, {
    absolute: isAbsolute(path),
    caseSensitiveMatch: !IS_WINDOWS,
    expandDirectories: false,
    fs: { readdirSync: entriesOf as unknown as typeof readdirSync },
    onlyFiles: false,
  });
  return found.length > 0 ? found.map((each) => normalize(each.replace(/\/$/, ''))).sort() : [path];
}

function notUtf8(path: string): Error {
  return new Error(
    `The name ${path} is not in UTF-8, and cannot be passed to the command. It may be in Shift-JIS. Rename it, or choose another.`,
  );
}

function expand(path: string): string[] {
  const found = matchesOf(path).flatMap(pathsBehind);
  if (found.length === 0) throw notUtf8(path);
  return found;
}

function expandToOne(path: string): string {
  const found = expand(path);
  if (found.length > 1 && hasLostBytes(path)) throw notUtf8(path);
  if (found.length > 1) throw new Error(`${path} matches ${listed(found)}, and one file is needed here. Name it.`);
  return found[0];
}

/** Every argument of every command is a path. */
export function expandWildcards(command: Command): void {
  // An option's lost bytes are not guessed, since a wrong guess at an output would replace another file.
  const { output = [], outDir = [], motion = [] } = command.opts();
  const lost = [output, outDir, motion].flat().find(hasLostBytes);
  if (lost) throw notUtf8(lost);
  command.processedArgs = command.processedArgs.map((given?: string | string[]) =>
    Array.isArray(given) ? given.flatMap(expand) : given && expandToOne(given),
  );
}
