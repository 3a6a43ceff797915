// A 0.x root that is listed twice is played twice, and each listing would undo the tuning of the other.

import { DEFAULT_RUNTIME, runtimeFor } from '../sim/runtimes.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { restructure } from '../vrm/edits/restructure.ts';
import { replaceRoots } from '../vrm/edits/springs.ts';
import { rootOf } from '../vrm/rig.ts';

/**
 * Lists each 0.x chain once. Of a root that an exporter repeated, it keeps the listing that shows: the last, or once
 * migrated the first.
 */
export function withoutRepeats(doc: VrmDocument, runtime = DEFAULT_RUNTIME): VrmDocument {
  const { version, chains } = doc.rig;
  const ordered = runtimeFor(runtime, version).migrates ? chains.toReversed() : chains;
  const shown = new Map(ordered.map((chain) => [rootOf(chain), chain]));
  const repeats = version === '0.x' ? chains.filter((chain) => shown.get(rootOf(chain)) !== chain) : [];
  return repeats.length > 0 ? restructure(doc, (draft) => replaceRoots(draft, repeats, () => [])) : doc;
}
