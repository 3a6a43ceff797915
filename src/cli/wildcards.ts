// cmd.exe and PowerShell pass `*.vrm` on as it was typed, so the command expands it as a Unix shell would.
import { existsSync } from 'node:fs';
import { isAbsolute, normalize } from 'node:path';
import type { Command } from 'commander';
import { globSync } from 'tinyglobby';
import { listed } from './terminal.ts';

const IS_WINDOWS = process.platform === 'win32';

/** Only `*` and `?` are special, as in cmd.exe. A path that exists, or that matches nothing, stays as it is. */
function expand(path: string): string[] {
  if (!/[*?]/.test(path) || existsSync(path)) return [path];
  const pattern = (IS_WINDOWS ? path.replaceAll('\\', '/') : path).replace(/[[\]{}()!+@|\\]/g, '\\$&');
  const found = globSync(pattern, {
    absolute: isAbsolute(path),
    caseSensitiveMatch: !IS_WINDOWS,
    expandDirectories: false,
    onlyFiles: false,
  });
  return found.length > 0 ? found.map((each) => normalize(each.replace(/\/$/, ''))).sort() : [path];
}

function expandToOne(path: string): string {
  const found = expand(path);
  if (found.length > 1) throw new Error(`${path} matches ${listed(found)}, and one file is needed here. Name it.`);
  return found[0];
}

/** Every argument of every command is a path. */
export function expandWildcards(command: Command): void {
  command.processedArgs = command.processedArgs.map((given?: string | string[]) =>
    Array.isArray(given) ? given.flatMap(expand) : given && expandToOne(given),
  );
}
