// The avatars on which the fit is scored.

import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { dressedFiles } from '../../test/support/corpus.ts';
import { sampleBytes } from '../../test/support/files.ts';
import { VARIATIONS, vary } from './variations.ts';

export interface ScoredAvatar {
  name: string;
  read(): Uint8Array;
  /** Whether it counts in the sum of the cut. */
  summed: boolean;
}

/** Its cut would outweigh that of all the others together. */
export const KEPT_APART = 'v0-mikoko';
/** The variations are dealt out in turn, since all of them on every avatar would take hours. */
const COPIES_OF_EACH = 3;

export function dressedAvatars(): ScoredAvatar[] {
  return dressedFiles().map(({ path }) => {
    const name = basename(path, '.vrm');
    return { name, read: () => new Uint8Array(readFileSync(path)), summed: name !== KEPT_APART };
  });
}

export function sampleAvatars(): ScoredAvatar[] {
  return (['1.0', '0.x'] as const).map((version) => ({
    name: `sample ${version}`,
    read: () => sampleBytes(version),
    summed: false,
  }));
}

export function variedAvatars(): ScoredAvatar[] {
  const variations = Object.keys(VARIATIONS);
  return dressedAvatars().flatMap(({ name, read, summed }, avatar) =>
    Array.from({ length: COPIES_OF_EACH }, (_, copy) => {
      const variation = variations[(avatar * COPIES_OF_EACH + copy) % variations.length];
      return { name: `${name}, ${variation}`, read: () => vary(read(), variation), summed };
    }),
  );
}
