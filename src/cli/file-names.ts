// On Linux a file's name is any bytes, such as Shift-JIS from a ZIP made on Windows, and Node's strings would lose them.
// In a name that is not UTF-8, each byte above 127 is held as a lone surrogate, as Python does.

import { Buffer, isUtf8 } from 'node:buffer';
import { type Dirent, existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const SURROGATES = 0xdc00;
/** What Node puts in place of such bytes, in arguments too. */
const LOST = '\ufffd';

export function fromDisk(path: Buffer): string {
  const decode = (name: string) => {
    const bytes = Buffer.from(name, 'latin1');
    if (isUtf8(bytes)) return bytes.toString();
    return name.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(SURROGATES + byte.charCodeAt(0)));
  };
  return path.toString('latin1').split('/').map(decode).join('/');
}

/** Every path goes through this on its way to `node:fs`. */
export const onDisk = (path: string) =>
  Buffer.concat(
    path
      .split(/([\udc80-\udcff])/u)
      .map((part, i) => (i % 2 === 1 ? Buffer.of(part.charCodeAt(0) - SURROGATES) : Buffer.from(part))),
  );

export const entriesOf = (folder: string) =>
  readdirSync(onDisk(folder), { withFileTypes: true, encoding: 'buffer' }).map(
    (entry): Dirent => Object.assign(entry, { name: fromDisk(entry.name) }),
  );

export const hasLostBytes = (argument: string) => argument.includes(LOST) && !existsSync(argument);

/** The paths that an argument can have been before it lost its bytes. Any other argument stands for itself. */
export function pathsBehind(argument: string): string[] {
  if (!hasLostBytes(argument)) return [argument];
  return pathsBehind(dirname(argument)).flatMap((folder) =>
    (existsSync(onDisk(folder)) ? readdirSync(onDisk(folder), 'buffer') : [])
      .filter((name) => name.toString() === basename(argument))
      .map((name) => join(folder, fromDisk(name))),
  );
}
