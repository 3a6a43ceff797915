// The avatars on which the fit is scored.

import { readFileSync } from 'node:fs';
import { concatBytes } from '../../src/vrm/container.ts';
import { openDocument, type VrmDocument } from '../../src/vrm/document.ts';
import { deleteParts } from '../../src/vrm/edits/remove.ts';
import { exportDocument } from '../../src/vrm/export.ts';
import { corpusFiles } from '../../test/support/corpus.ts';
import { FIGURES } from '../../test/support/figures/index.ts';
import { sampleBytes } from '../../test/support/files.ts';

const bytesOfDocument = (doc: VrmDocument) => concatBytes(exportDocument(doc));

/** The samples and the corpus, as they are and with no colliders, and then the figures. */
export function scoredAvatars(): { name: string; bytes: Uint8Array }[] {
  const real = [
    ...(['1.0', '0.x'] as const).map((version) => ({ name: `sample ${version}`, bytes: sampleBytes(version) })),
    ...corpusFiles().map(({ name, path }) => ({ name, bytes: new Uint8Array(readFileSync(path)) })),
  ].flatMap(({ name, bytes }) => {
    const doc = openDocument(bytes);
    if (doc.rig.chains.length === 0) return [];
    const ids = [...doc.rig.groups, ...doc.rig.colliders].map(({ id }) => id);
    const bare =
      ids.length > 0 ? [{ name: `${name}, no colliders`, bytes: bytesOfDocument(deleteParts(doc, ids)) }] : [];
    return [{ name, bytes }, ...bare];
  });
  return [...real, ...FIGURES.map(({ name, build }) => ({ name: `${name} figure`, bytes: build() }))];
}
