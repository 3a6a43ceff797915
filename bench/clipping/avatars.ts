// The avatars on which the fit is scored.

import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { dressedFiles } from '../../test/support/corpus.ts';
import { sampleBytes } from '../../test/support/files.ts';
import { VARIATIONS, vary } from './variations.ts';

export interface ScoredAvatar {
  name: string;
  read(): Uint8Array;
}

/** The variations are dealt out in turn, since all of them on every avatar would take hours. */
const COPIES_OF_EACH = 3;

export function dressedAvatars(): ScoredAvatar[] {
  return dressedFiles().map(({ path }) => {
    const name = basename(path, '.vrm');
    return { name, read: () => new Uint8Array(readFileSync(path)) };
  });
}

export function sampleAvatars(): ScoredAvatar[] {
  return (['1.0', '0.x'] as const).map((version) => ({
    name: `sample ${version}`,
    read: () => sampleBytes(version),
  }));
}

export function variedAvatars(): ScoredAvatar[] {
  const variations = Object.keys(VARIATIONS);
  return dressedAvatars().flatMap(({ name, read }, avatar) =>
    Array.from({ length: COPIES_OF_EACH }, (_, copy) => {
      const variation = variations[(avatar * COPIES_OF_EACH + copy) % variations.length];
      return { name: `${name}, ${variation}`, read: () => vary(read(), variation) };
    }),
  );
}
