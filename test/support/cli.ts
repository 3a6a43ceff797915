// The built command, run as a user runs it. `npm run build` comes first.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
export const COMMAND = join(PROJECT, 'dist/node/cli.js');

/** A temporary folder of these files, in which the command runs. It goes when the test ends. */
export function folderWith(files: Record<string, Uint8Array | string> = {}) {
  const root = mkdtempSync(join(tmpdir(), 'sway-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (name: string) => join(root, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }

  function start(args: string[]) {
    const child = spawn(process.execPath, args, { cwd: root });
    const closed = once(child, 'close');
    onTestFinished(async () => {
      child.kill();
      await closed;
    });
    return { child, closed, errors: text(child.stderr) };
  }

  async function node(...args: string[]) {
    const { child, closed, errors } = start(args);
    const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), errors, closed]);
    return { status, stdout, stderr };
  }

  /** Starts the server, and gives the URL that it prints. */
  async function serveFrom(command: string, ...args: string[]) {
    const { child, errors } = start([command, ...args, '--no-open']);
    for await (const line of createInterface(child.stdout)) return line;
    throw new Error(await errors);
  }

  return {
    root,
    path,
    node,
    serveFrom,
    serve: (...args: string[]) => serveFrom(COMMAND, ...args),
    sway: (...args: string[]) => node(COMMAND, ...args),
  };
}
