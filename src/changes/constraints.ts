// Repairs to node constraints, which are the only edits to a node's extensions.

import type { Draft } from '../vrm/edits/draft.ts';
import { asObject, sameJson, withFields } from '../vrm/json.ts';
import type { Comparison, ItemChange } from './comparison.ts';

export function constraintChanges({ old, now }: Comparison): ItemChange[] {
  const extensionsAt = ({ nodes }: Draft, node: number) => asObject(nodes[node]).extensions;
  const repaired = [...old.nodes.keys()].filter((node) => !sameJson(extensionsAt(old, node), extensionsAt(now, node)));
  function undo(draft: Draft): void {
    for (const node of repaired)
      draft.nodes = draft.nodes.with(
        node,
        withFields(asObject(draft.nodes[node]), { extensions: extensionsAt(old, node) }),
      );
  }
  return repaired.length > 0 ? [{ kind: 'constraints', ids: [], undo }] : [];
}
