// Makes the springs of the chosen parts, and gives each a feel for its kind and length.

import { KINDS, type StrandKind } from '../../rigging/feels/parameters.ts';
import { linesFrom } from '../../rigging/make-springs.ts';
import { sharedCenterOf } from '../../rigging/new-chains.ts';
import { endPlace } from '../../rigging/sizing.ts';
import { runtimeFor } from '../../sim/runtimes.ts';
import { groupBy } from '../../util/arrays.ts';
import { distance } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import type { Draft, SpringItem } from '../../vrm/edits/draft.ts';
import { appendNode, helperName } from '../../vrm/edits/draft-nodes.ts';
import { restructure } from '../../vrm/edits/restructure.ts';
import { appendEnd, newSpring } from '../../vrm/edits/springs.ts';
import { isBone } from '../../vrm/humanoid.ts';
import { type Chain, rootOf } from '../../vrm/rig.ts';
import { subtree } from '../../vrm/skeleton.ts';
import type { LooseStrands } from './loose-strands.ts';
import { AUTO } from './parameters.ts';
import { placeOf, verticesByNode } from './skin.ts';
import { strandAt } from './strand.ts';

export type ChosenStrands = Pick<LooseStrands, 'kind' | 'roots' | 'shapes'>;

/** The kind of each new spring, by its id. */
export type NewSprings = Map<string, StrandKind>;

/** 0.x strands share a bone group if they are on the same bone, and alike in length. */
function groupKey(doc: VrmDocument, root: number): string {
  const { bone, reach, boneCount } = strandAt(doc, root);
  const step = (size: number) => Math.round(Math.log(size) / Math.log(AUTO.alikeLength));
  return `${isBone(bone, 'leg') ? bone.replace(/^(left|right)/, '') : bone} ${step(reach)} ${step(boneCount)}`;
}

export function withNewSprings(doc: VrmDocument, parts: ChosenStrands[]): { doc: VrmDocument; made: NewSprings } {
  const { rig } = doc;
  const { nodes } = rig.skeleton;
  const values = runtimeFor('spec', rig.version).defaults;
  const movesMesh = (node: number) => verticesByNode(doc).verticesOf(node).length > 0;
  const center = sharedCenterOf(rig);
  const made: NewSprings = new Map();

  function boneGroups(draft: Draft, name: string, roots: number[]): SpringItem[] {
    // A 0.x leaf points on along its own offset, which need not be where its mesh goes.
    for (const node of roots.flatMap((root) => subtree(rig.skeleton, root)))
      if (nodes[node].children.length === 0 && movesMesh(node))
        appendNode(draft, node, { name: helperName(nodes[node].name, 'end'), translation: endPlace(doc, node) });
    return [...groupBy(roots, (root) => groupKey(doc, root)).values()].map((members) =>
      newSpring(draft, { name, nodes: members, values, center, groups: [] }),
    );
  }

  function springs(draft: Draft, name: string, roots: number[]): SpringItem[] {
    const lines = linesFrom(doc, roots);
    return lines.map((whole, i) => {
      // One bare node is kept for the last bone to point at, unless it lies on that bone.
      const last = Math.max(0, whole.findLastIndex(movesMesh));
      const hasEnd =
        last + 1 < whole.length && distance(placeOf(rig, whole[last]), placeOf(rig, whole[last + 1])) > 1e-3;
      const line = whole.slice(0, last + (hasEnd ? 2 : 1));
      const title = lines.length > 1 ? `${name} ${i + 1}` : name;
      const spring = newSpring(draft, { name: title, nodes: line, values, center, groups: [] });
      if (!hasEnd) appendEnd(draft, spring, nodes[whole[last]].name, whole[last], endPlace(doc, whole[last]), values);
      return spring;
    });
  }

  const next = restructure(doc, (draft) => {
    for (const [kind, same] of groupBy(
      parts.filter(({ roots }) => roots.length > 0),
      (part) => part.kind,
    )) {
      const roots = same.flatMap((part) => part.roots);
      for (const { id } of (rig.version === '0.x' ? boneGroups : springs)(draft, KINDS[kind].name, roots))
        made.set(id, kind);
    }
  });
  return { doc: next, made };
}

/** Hair on one bone, such as a bun. */
export const isTuft = (doc: VrmDocument, chain: Chain, kind: StrandKind) =>
  /^(bangs|longHair|twinTail|ponytail)$/.test(kind) && strandAt(doc, rootOf(chain)).boneCount === 1;
