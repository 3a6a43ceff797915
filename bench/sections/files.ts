import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Logger, NodeIO } from '@gltf-transform/core';
import { concatBytes } from '../../src/vrm/container.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { VrmError } from '../../src/vrm/errors.ts';
import { exportDocument } from '../../src/vrm/export.ts';
import { withValues } from '../../test/support/tuned-avatars.ts';
import { largeAvatar } from '../large-avatar.ts';
import { PAST_LIMITS } from '../past-limits.ts';
import { COMMAND, peakMemory } from '../peak-memory.ts';
import { median, printTable } from '../report.ts';

export const title = 'Opening, editing and exporting files';

const SIZES = [
  [20, 200],
  [200, 2000],
];
const WARM_UP = 3;
const ROUNDS = 9;
const MEGABYTE = 1e6;

export async function run(): Promise<void> {
  const files = SIZES.map(([megabytes, joints]) => ({
    name: `${megabytes} MB, ${joints.toLocaleString('en-US')} joints`,
    bytes: largeAvatar(megabytes, joints),
  }));

  const rows = [];
  for (const { name, bytes } of files) rows.push({ File: name, ...(await timeRoundTrip(bytes)) });
  console.log('Milliseconds:\n');
  printTable(rows);
  console.log('Binary data:\n');
  printTable(files.map(({ name, bytes }) => ({ File: name, ...countCopies(bytes) })));
  const own = peakMemory('--eval', '');
  console.log(
    `Peak memory of a command in MB, and in brackets what is above Node's own ${own.toFixed(0)} MB, in file sizes:\n`,
  );
  printTable(files.map(({ name, bytes }) => ({ File: name, ...commandPeaks(bytes, own) })));
  console.log('Refusals:\n');
  printTable(PAST_LIMITS.map(([name, code, build]) => ({ File: name, Milliseconds: timeRefusal(build(), code) })));
}

async function timeRoundTrip(bytes: Uint8Array) {
  const peer = new NodeIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  const times: Record<string, number[]> = {};
  async function timed<T>(name: string, work: () => T): Promise<Awaited<T>> {
    const start = performance.now();
    const result = await work();
    times[name] = [...(times[name] ?? []), performance.now() - start];
    return result;
  }
  for (let round = 0; round < WARM_UP + ROUNDS; round++) {
    const doc = await timed('Open', () => openDocument(bytes));
    const edited = await timed('Edit', () => withValues(doc, { dragForce: 0.7 }));
    const pieces = await timed('Export', () => exportDocument(edited));
    await timed('Join', () => concatBytes(pieces));
    await timed('glTF-Transform', async () => peer.writeBinary(await peer.readBinary(bytes)));
  }
  const medians = Object.entries(times).map(([name, all]) => [name, median(all.slice(WARM_UP))] as const);
  const ours = medians.slice(0, -1).reduce((sum, [, time]) => sum + time, 0);
  const theirs = medians[medians.length - 1][1];
  return {
    ...Object.fromEntries(medians.map(([name, time]) => [name, time.toFixed(1)])),
    'Sway’s lead': `${(theirs / ours).toFixed(1)}×`,
  };
}

function countCopies(bytes: Uint8Array) {
  const doc = openDocument(bytes);
  const before = process.memoryUsage().arrayBuffers;
  const history = Array.from({ length: 100 }, (_, i) => withValues(doc, { dragForce: i / 100 }));
  const grown = Math.max(0, process.memoryUsage().arrayBuffers - before);
  const shared = exportDocument(history[99]).filter(({ buffer }) => buffer === bytes.buffer);
  return {
    'Bytes of buffers that 100 edits add': grown,
    'Binary bytes that an export copies':
      (doc.source.container.bin?.length ?? 0) - shared.reduce((sum, piece) => sum + piece.length, 0),
  };
}

function commandPeaks(bytes: Uint8Array, own: number) {
  const folder = mkdtempSync(join(tmpdir(), 'sway-bench-'));
  const [input, output] = ['in.vrm', 'out.vrm'].map((name) => join(folder, name));
  try {
    writeFileSync(input, bytes);
    const commands = { inspect: [], set: ['--drag', '0.7', '-o', output], check: [], fix: ['-o', output] };
    return Object.fromEntries(
      Object.entries(commands).map(([name, args]) => {
        const peak = peakMemory(COMMAND, name, input, ...args);
        return [`\`${name}\``, `${peak.toFixed(0)} (${(((peak - own) * MEGABYTE) / bytes.length).toFixed(1)}×)`];
      }),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function timeRefusal(bytes: Uint8Array, code: string): string {
  const start = performance.now();
  try {
    openDocument(bytes);
  } catch (error) {
    if (error instanceof VrmError && error.code === code) return (performance.now() - start).toFixed(0);
    throw error;
  }
  throw new Error(`A file that should be refused as "${code}" opened.`);
}
