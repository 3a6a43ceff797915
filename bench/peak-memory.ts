import { fileURLToPath } from 'node:url';
import { runWithPeak } from '../test/support/peak-memory.ts';

export const COMMAND = fileURLToPath(new URL('../dist/node/cli.js', import.meta.url));

/** Runs Node with these arguments, and gives its peak resident size in MB. */
export function peakMemory(...args: string[]): number {
  const { stderr, status, megabytes } = runWithPeak(...args);
  // A finding is no failure of the command.
  if (status !== 0 && status !== 1) throw new Error(stderr);
  return megabytes;
}
