// Rig edits that also apply to the other side of the body while Mirror is on.

import { t } from '../i18n/index.ts';
import { mirrorEdit } from '../rigging/mirror/follow.ts';
import { twinGroup, twinNode, twinsOf } from '../rigging/mirror/twins.ts';
import { runtimeFor } from '../sim/runtimes.ts';
import { memo } from '../util/memo.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { confine } from '../vrm/edits/confine.ts';
import { renameGroup, setMembership, setWiring } from '../vrm/edits/groups.ts';
import { renameSpring } from '../vrm/edits/springs.ts';
import type { Json, JsonObject } from '../vrm/json.ts';
import type { Chain, Collider, ColliderGroup, Joint, Rig } from '../vrm/rig.ts';
import { indexOf, rootOf, springsOf } from '../vrm/rig.ts';
import { useEditor } from './editor.ts';
import { notify } from './notices.ts';
import type { Selection } from './selection.ts';
import { nodeId, selectionIn } from './selection.ts';
import { useView } from './view.ts';

export const currentRuntime = (doc: VrmDocument) => runtimeFor(useView.getState().runtime, doc.rig.version);

/** Whether an edit wrote a number that is infinite as a 32-bit float. */
function overflows(before: Json | undefined, after: Json | undefined): boolean {
  if (after === before) return false;
  if (typeof after === 'number') return Math.abs(Math.fround(after)) === Infinity;
  if (typeof after !== 'object' || after === null) return false;
  return Object.entries(after).some(([key, value]) => overflows((before as JsonObject | undefined)?.[key], value));
}

/**
 * Wraps an edit of values, shapes, limits or end nodes, so that it reaches the selection and its mirror twins only. It
 * is refused if it takes any of them past what apps can hold, as scaling a mixed selection can.
 */
export const mirrored =
  (change: (doc: VrmDocument) => VrmDocument) =>
  (doc: VrmDocument): VrmDocument =>
    confine(doc, targetsIn(doc.rig).chains, (own) => {
      const changed = useView.getState().mirror ? mirrorEdit(own, change(own), currentRuntime(own)) : change(own);
      if (!overflows(own.json, changed.json)) return changed;
      notify({ key: 'overflow', tone: 'warning', text: t('field.overflows') });
      return own;
    });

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

/**
 * The name that the file stores for the selection, if that is one spring or one 1.0 collider group. Strands that share
 * a 0.x bone group with others have no name of their own yet.
 */
export function storedName(rig: Rig): string | undefined {
  const { chains, joints, groups, colliders } = selectionIn(rig);
  const [spring, ...others] = springsOf(chains);
  if (!spring) return groups.length === 1 && rig.version === '1.0' ? groups[0].name : undefined;
  if (others.length + joints.length + colliders.length > 0) return undefined;
  const roots = new Set(chains.map(rootOf));
  return rig.chains.some((chain) => chain.spring === spring && !roots.has(rootOf(chain))) ? '' : spring.name;
}

export function renameSelection(doc: VrmDocument, name: string): VrmDocument {
  const { chains, groups } = selectionIn(doc.rig);
  if (name === (storedName(doc.rig) ?? name)) return doc;
  if (chains.length === 0) return renameGroup(doc, groups[0], name);
  return confine(doc, chains, (own, [{ spring }]) => renameSpring(own, spring, name));
}

/**
 * Adds a collider group to these chains' springs, or removes it. While Mirror is on, their twins get its twin, and a
 * chain with no twin gets both.
 */
export function wireChains(doc: VrmDocument, chains: Chain[], group: ColliderGroup, on: boolean): VrmDocument {
  const { rig } = doc;
  const isMirrored = useView.getState().mirror;
  const twins = isMirrored
    ? chains.map((chain) => indexOf(rig).chains.get(twinsOf(rig).get(chain.id) ?? '') ?? chain)
    : [];
  return confine(doc, [...chains, ...twins], (own) => {
    const springs = (some: Chain[]) => springsOf(some.flatMap(({ id }) => indexOf(own.rig).chains.get(id) ?? []));
    return setWiring(setWiring(own, springs(chains), [group], on), springs(twins), [twinGroup(rig, group)], on);
  });
}

/** Puts these colliders in a group, or takes them out. While Mirror is on, their twins follow in its twin. */
export function groupMembers(doc: VrmDocument, colliders: Collider[], group: ColliderGroup, on: boolean): VrmDocument {
  const grouped = setMembership(doc, colliders, group, on);
  if (!useView.getState().mirror) return grouped;
  const twins = colliders.flatMap(({ id }) => indexOf(doc.rig).colliders.get(twinsOf(doc.rig).get(id) ?? '') ?? []);
  return setMembership(grouped, twins, twinGroup(doc.rig, group), on);
}
