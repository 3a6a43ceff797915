import { writeGlb } from './container.ts';
import type { VrmDocument } from './document.ts';
import { sameJson } from './json.ts';
import { spliceJson } from './splice.ts';

/** The file, in pieces that share the original's memory. With no edits it is the original bytes. */
export function exportDocument({ source, json }: VrmDocument): Uint8Array[] {
  if (sameJson(json, source.json)) return [source.bytes];
  const { container } = source;
  const text = spliceJson(container.json, source.json, json, source.pointers);
  return container.binary ? writeGlb(text, container.chunks) : [text];
}
