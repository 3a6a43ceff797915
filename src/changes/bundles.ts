// A rebuilt skirt, a strand's new bones, and a part's guards, are each one change to the artist, however many items they are made of.

import { allSkirtChains } from '../measure/clipping/anatomy.ts';
import { partOfChain } from '../measure/parts.ts';
import { editedVertices } from '../mesh/skin.ts';
import { surfaceOf } from '../mesh/surface.ts';
import { groupBy } from '../util/arrays.ts';
import type { Draft } from '../vrm/edits/draft.ts';
import { detachNode } from '../vrm/edits/draft-nodes.ts';
import { asList, asObject, withFields } from '../vrm/json.ts';
import { isGuardGroup, isSkirtNode } from '../vrm/own-nodes.ts';
import { allJoints, type Chain, type ColliderGroup, indexOf, type Rig, rootOf } from '../vrm/rig.ts';
import { isAtOrUnder, type Skeleton } from '../vrm/skeleton.ts';
import { type SkinEdit, skinEditsOf } from '../vrm/skin-edits.ts';
import type { ChangeKind, Comparison, ItemChange } from './comparison.ts';

interface Bundle {
  kind: ChangeKind;
  chains: Chain[];
  /** The ids of the items whose changes it takes in. */
  members: Set<string>;
  undo?(draft: Draft): void;
}

const withColliders = (groups: ColliderGroup[]) =>
  groups.flatMap(({ id, colliders }) => [id, ...colliders.map((each) => each.id)]);

const guardsOf = (rig: Rig, chains: Chain[]) =>
  chains.flatMap(({ spring }) => spring.groups.filter((group) => isGuardGroup(rig, group)));

/** New bones, with the chains that swung their mesh before, and the colliders that went with those. */
function skinBundle({ doc, old }: Comparison, edit: SkinEdit): Bundle {
  const [{ rig, source }, { rig: original }] = [doc, doc.source];
  const isSkirt = isSkirtNode(rig.skeleton, edit.root);
  const { name } = rig.skeleton.nodes[edit.root];
  const isOwn = ({ nodes }: Skeleton, node: number) =>
    nodes[node]?.name === name || !!nodes[node]?.name.startsWith(`${name}_`);
  const chains = rig.chains.filter((chain) => isOwn(rig.skeleton, rootOf(chain)));
  const listed = new Set(rig.chains.filter((chain) => !chains.includes(chain)).map(rootOf));
  const { slots, bones } = surfaceOf(source);
  const movers = new Set(editedVertices(source, edit).map((vertex) => bones[slots[4 * vertex]].node));
  const roots = (
    isSkirt
      ? allSkirtChains(original)
      : original.chains.filter(({ joints }) => joints.some(({ node }) => movers.has(node)))
  ).map(rootOf);
  const replaced = original.chains.filter(
    (chain) => !listed.has(rootOf(chain)) && roots.some((root) => isAtOrUnder(original.skeleton, rootOf(chain), root)),
  );
  const { groups, colliders } = indexOf(rig);
  const isGone = (id: string) => !groups.has(id) && !colliders.has(id);
  const members = [
    ...[...chains, ...replaced].flatMap(({ id, spring }) => [id, spring.id]),
    ...withColliders(isSkirt ? guardsOf(rig, chains) : []),
    ...withColliders(replaced.flatMap(({ spring }) => spring.groups)).filter(isGone),
  ];
  function undo(draft: Draft): void {
    draft.skins = draft.skins.filter(({ root }) => root !== edit.root);
    // The file's own bones here may be from an earlier edit, and have been moved.
    draft.nodes = draft.nodes.map((node, index) => (isOwn(original.skeleton, index) ? old.nodes[index] : node));
  }
  return { kind: isSkirt ? 'skirtRebuilt' : 'bonesAdded', chains, members: new Set(members), undo };
}

/** Joints that were taken out of their chains. The file's own nodes below them then hang from others. */
function thinningBundles({ doc: { rig, source }, old }: Comparison): Bundle[] {
  const [was, is] = [source.rig.skeleton.nodes, rig.skeleton.nodes];
  const moved = [...was.keys()].filter((node) => is[node].parent !== was[node].parent && is[node].parent < was.length);
  if (moved.length === 0) return [];
  const chains = rig.chains.filter((chain) => allJoints(chain).some(({ node }) => moved.includes(node)));
  function undo(draft: Draft): void {
    for (const node of moved) {
      const [{ translation, rotation, scale, matrix }, { parent }] = [asObject(old.nodes[node]), was[node]];
      detachNode(draft, is[node].parent, node);
      const children = [
        ...new Set([old.nodes, draft.nodes].flatMap((nodes) => asList(asObject(nodes[parent]).children))),
      ];
      draft.nodes = draft.nodes
        .with(node, withFields(asObject(draft.nodes[node]), { translation, rotation, scale, matrix }))
        .with(parent, withFields(asObject(draft.nodes[parent]), { children }));
    }
  }
  return [{ kind: 'thinned', chains, members: new Set(chains.map(({ id }) => id)), undo }];
}

function guardBundles({ doc: { rig }, oldItems }: Comparison): Bundle[] {
  const guarded = rig.chains.filter((chain) => guardsOf(rig, [chain]).some(({ id }) => !oldItems.has(id)));
  return [...groupBy(guarded, (chain) => partOfChain(rig, chain)).values()].map((chains) => ({
    kind: 'guardsAdded',
    chains,
    members: new Set(withColliders(guardsOf(rig, chains).filter(({ id }) => !oldItems.has(id)))),
  }));
}

/** The changes, with those of each bundle made into one. */
export function bundled(both: Comparison, changes: ItemChange[]): ItemChange[] {
  const bundles = [
    ...skinEditsOf(both.doc).map((edit) => skinBundle(both, edit)),
    ...thinningBundles(both),
    ...guardBundles(both),
  ];
  // What is said of a group's other roots stays a change of its own.
  const isOwn = ({ kind }: ItemChange) => kind === 'repeatsRemoved' || kind === 'boneGroupSplit';
  const sorted = groupBy(changes, (change) =>
    isOwn(change) ? undefined : bundles.find(({ members }) => change.ids.some((id) => members.has(id))),
  );
  const made = bundles
    .filter((bundle) => sorted.has(bundle) || bundle.undo)
    .map(
      (bundle): ItemChange => ({
        kind: bundle.kind,
        ids: bundle.chains.map(({ id }) => id),
        undo(draft) {
          for (const change of sorted.get(bundle) ?? []) change.undo?.(draft);
          bundle.undo?.(draft);
        },
      }),
    );
  return [...made, ...(sorted.get(undefined) ?? [])];
}
