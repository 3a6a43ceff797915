import { writeGlb } from './container.ts';
import type { VrmDocument } from './document.ts';
import { sameJson } from './json.ts';
import { skinEditsOf } from './skin-edits.ts';
import { spliceJson } from './splice.ts';
import { withSkinsWritten } from './write-skins.ts';

export const isEdited = ({ source, json }: VrmDocument) => !sameJson(json, source.json);

/**
 * The file, in pieces that share the original's memory. With no edits it is the original bytes, unless `repack` asks
 * for a malformed container to be written anew, as it is after any edit.
 */
export function exportDocument(doc: VrmDocument, { repack = false } = {}): Uint8Array[] {
  const { source } = doc;
  const { container } = source;
  if (!isEdited(doc) && !(repack && container.faults.length > 0)) return [source.bytes];
  const { json, bin } = skinEditsOf(doc).length > 0 ? withSkinsWritten(doc) : { json: doc.json, bin: container.bin };
  const text = spliceJson(container.json, source.json, json, source.pointers);
  const chunks = container.chunks.map((chunk) =>
    bin && chunk.data === container.bin ? { ...chunk, data: bin } : chunk,
  );
  return container.binary ? writeGlb(text, chunks) : [text];
}
