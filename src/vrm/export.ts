import { writeGlb } from './container.ts';
import type { VrmDocument } from './document.ts';
import { sameJson } from './json.ts';
import { spliceJson } from './splice.ts';

export const isEdited = ({ source, json }: VrmDocument) => !sameJson(json, source.json);

/**
 * The file, in pieces that share the original's memory. With no edits it is the original bytes, unless `repack` asks
 * for a malformed container to be written anew, as it is after any edit.
 */
export function exportDocument(doc: VrmDocument, { repack = false } = {}): Uint8Array[] {
  const { source, json } = doc;
  const { container } = source;
  if (!isEdited(doc) && !(repack && container.faults.length > 0)) return [source.bytes];
  const text = spliceJson(container.json, source.json, json, source.pointers);
  return container.binary ? writeGlb(text, container.chunks) : [text];
}
