// Rig edits that also apply to the other side of the body while Mirror is on.

import { runtimeFor } from '../sim/runtimes.ts';
import { mirrorEdit } from '../tune/mirror/follow.ts';
import { twinGroup, twinNode, twinsOf } from '../tune/mirror/twins.ts';
import { memo } from '../util/memo.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { renameGroup, setMembership, setWiring } from '../vrm/edits/groups.ts';
import { renameSpring } from '../vrm/edits/springs.ts';
import type { Chain, Collider, ColliderGroup, Joint, Rig } from '../vrm/rig.ts';
import { indexOf, springsOf } from '../vrm/rig.ts';
import { useEditor } from './editor.ts';
import type { Selection } from './selection.ts';
import { nodeId, selectionIn } from './selection.ts';
import { useView } from './view.ts';

export const currentRuntime = (doc: VrmDocument) => runtimeFor(useView.getState().runtime, doc.rig.version);

/** Wraps an edit of values, shapes, limits or end nodes, so that it is repeated on the mirror twins. */
export const mirrored =
  (change: (doc: VrmDocument) => VrmDocument) =>
  (doc: VrmDocument): VrmDocument =>
    useView.getState().mirror ? mirrorEdit(doc, change(doc), currentRuntime(doc)) : change(doc);

const withTwins = memo((rig: Rig) =>
  memo((ids: string[]) => {
    const nodes = selectionIn(rig, ids)
      .nodes.map((node) => twinNode(rig, node))
      .filter((node) => node >= 0);
    const groups = selectionIn(rig, ids).groups.map((group) => twinGroup(rig, group).id);
    return [...new Set([...ids, ...ids.flatMap((id) => twinsOf(rig).get(id) ?? []), ...groups, ...nodes.map(nodeId)])];
  }),
);

/** The selected ids, and while Mirror is on their twins too. */
export function targetIds(rig: Rig): string[] {
  const { selection } = useEditor.getState();
  return useView.getState().mirror ? withTwins(rig)(selection) : selection;
}

/** What a change of structure acts on. */
export const targetsIn = (rig: Rig): Selection => selectionIn(rig, targetIds(rig));

/** The joints that swing, of the chains selected whole and of those selected one by one. */
export function swingingJoints({ chains, settings }: Selection): Joint[] {
  const chosen = new Set(settings);
  return chains.flatMap((chain) => chain.joints.filter((joint) => chosen.has(joint.settings)));
}

/** The selected chains, each cut down to those joints. */
export function selectedStretches(selection: Selection): Chain[] {
  const chosen = new Set(swingingJoints(selection));
  return selection.chains.map((chain) => ({ ...chain, joints: chain.joints.filter((joint) => chosen.has(joint)) }));
}

/** The one selected part that has a name in the file, with the way to change it. */
export function namedPart(rig: Rig): { name: string; rename(doc: VrmDocument, name: string): VrmDocument } | undefined {
  const { chains, joints, groups, colliders } = selectionIn(rig);
  const [spring, ...others] = springsOf(chains);
  if (spring && others.length + joints.length + colliders.length === 0) {
    return { name: spring.name, rename: (doc, name) => renameSpring(doc, spring, name) };
  }
  if (spring || groups.length !== 1 || rig.version === '0.x') return undefined;
  return { name: groups[0].name, rename: (doc, name) => renameGroup(doc, groups[0], name) };
}

/** Adds a collider group to these chains' springs, or removes it. While Mirror is on, their twins get its twin. */
export function wireChains(doc: VrmDocument, chains: Chain[], group: ColliderGroup, on: boolean): VrmDocument {
  const wired = setWiring(doc, springsOf(chains), [group], on);
  if (!useView.getState().mirror) return wired;
  const index = indexOf(wired.rig);
  const twins = chains.flatMap(({ id }) => index.chains.get(twinsOf(doc.rig).get(id) ?? '') ?? []);
  const across = index.groups.get(twinGroup(doc.rig, group).id);
  return across && twins.length > 0 ? setWiring(wired, springsOf(twins), [across], on) : wired;
}

/** Puts these colliders in a group, or takes them out. While Mirror is on, their twins follow in its twin. */
export function groupMembers(doc: VrmDocument, colliders: Collider[], group: ColliderGroup, on: boolean): VrmDocument {
  const grouped = setMembership(doc, colliders, group, on);
  if (!useView.getState().mirror) return grouped;
  const twins = colliders.flatMap(({ id }) => indexOf(doc.rig).colliders.get(twinsOf(doc.rig).get(id) ?? '') ?? []);
  return setMembership(grouped, twins, twinGroup(doc.rig, group), on);
}
