import { readFileSync } from 'node:fs';
import { convert } from '../../src/convert/index.ts';
import { termsOf } from '../../src/convert/terms.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { loadAvatar } from '../../test/judge/avatar.ts';
import { gapAtRest, gapInMotion } from '../../test/judge/twins.ts';
import { corpusFiles } from '../../test/support/corpus.ts';
import { sampleBytes } from '../../test/support/files.ts';
import { largeAvatar } from '../large-avatar.ts';
import { printTable } from '../report.ts';

export const title = 'Converting to the other version';

async function timed(bytes: Uint8Array) {
  const start = performance.now();
  const doc = openDocument(bytes);
  const made = await convert(doc, doc.rig.version === '1.0' ? '0.x' : '1.0', termsOf(doc.source).proposed);
  return { made: made.bytes, Seconds: ((performance.now() - start) / 1000).toFixed(2) };
}

export async function run(): Promise<void> {
  const real = corpusFiles().filter(({ name }) => /^(dressed|toon)/.test(name));
  const rows = [];
  for (const [name, bytes] of [
    ...real.map(({ name, path }) => [name, new Uint8Array(readFileSync(path))] as const),
    ['The sample, 1.0', sampleBytes('1.0')] as const,
  ]) {
    const { made, Seconds } = await timed(bytes);
    rows.push({
      Avatar: name,
      MB: (bytes.length / 1e6).toFixed(1),
      'At rest, mm': (1000 * gapAtRest(await loadAvatar(bytes), await loadAvatar(made))).toFixed(3),
      'In motion, mm': (1000 * (await gapInMotion(bytes, made))).toFixed(2),
      Seconds,
    });
  }
  printTable(rows);
  console.log(`A generated avatar of 20 MB: ${(await timed(largeAvatar(20, 200))).Seconds} s`);
}
