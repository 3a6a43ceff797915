// Changing which bones springs hold: splitting, merging and shortening.

import { groupBy } from '../../util/arrays.ts';
import type { Edited, VrmDocument } from '../document.ts';
import { chainId } from '../handlers/secondary-animation.ts';
import { asList, withFields } from '../json.ts';
import { allJoints, type Chain, indexOf, type Joint, type Rig, rootOf, springsOf } from '../rig.ts';
import { isPivot, pathToRoot } from '../skeleton.ts';
import { itemWith, newItem, removeItems } from './draft.ts';
import { wire } from './groups.ts';
import { restructure, restructureAndSelect } from './restructure.ts';
import { appendEnd, appendedEnds, isAppended, replaceRoots, setJoints } from './springs.ts';

/** A spring cannot be split right under a pivot, since a pivot alone would move nothing. */
export function canSplitAt({ version, skeleton }: Rig, { joints }: Chain, joint: Joint): boolean {
  const above = joints[joints.indexOf(joint) - 1];
  return version === '1.0' && !!above && !isPivot(skeleton, above.node);
}

/** Starts a new 1.0 spring at each joint. The upper part gets an end node there, so that every bone still swings. */
export function splitSprings(doc: VrmDocument, joints: Joint[]): Edited {
  const { rig } = doc;
  const { nodes } = rig.skeleton;
  return restructureAndSelect(doc, (draft) =>
    joints.flatMap((joint) => {
      const chain = indexOf(rig).joints.get(joint.id)?.chain;
      const upper = draft.springs.find((spring) => spring.joints.some(({ id }) => id === joint.id));
      if (!chain || !upper || !canSplitAt(rig, chain, joint)) return [];
      const { name, parent, translation } = nodes[joint.node];
      if (parent < 0) return [];
      const at = upper.joints.findIndex(({ id }) => id === joint.id);
      const lower = {
        ...newItem(draft, { ...upper.json, name }),
        groups: [...upper.groups],
        joints: upper.joints.slice(at),
      };
      draft.springs.splice(draft.springs.indexOf(upper) + 1, 0, lower);
      upper.joints = upper.joints.slice(0, at);
      appendEnd(draft, upper, nodes[parent].name, parent, translation, joint.settings.values);
      return lower.id;
    }),
  );
}

/** The name for a 0.x group that this chain starts. It includes the old group's, which may be more meaningful. */
function splitGroupName(rig: Rig, { name, spring }: Chain): string {
  const isNamedAfterRoot = rig.chains.some((chain) => chain.spring === spring && chain.name === spring.name);
  return isNamedAfterRoot || name.includes(spring.name) ? name : `${spring.name} · ${name}`;
}

/** Moves 0.x chains out of the bone groups that they share with others, into groups with the same values. */
export function separateChains(doc: VrmDocument, chains: Chain[]): VrmDocument {
  if (doc.rig.version === '1.0') return doc;
  const members = groupBy(doc.rig.chains, (chain) => chain.spring);
  return restructure(doc, (draft) => {
    for (const [spring, chosen] of groupBy(chains, (chain) => chain.spring)) {
      const all = members.get(spring) ?? [];
      // A root that the group repeats is one strand, and its listings stay together.
      const roots = new Set(chosen.map(rootOf));
      const leaving = all.filter((chain) => roots.has(rootOf(chain)));
      if (leaving.length === all.length) continue;
      const old = itemWith(draft.springs, spring.id);
      const json = { ...old.json, comment: splitGroupName(doc.rig, leaving[0]), bones: leaving.map(rootOf) };
      const own = { ...newItem(draft, json), groups: [...old.groups], joints: [] };
      draft.springs.splice(draft.springs.indexOf(old) + 1, 0, own);
      replaceRoots(draft, leaving, () => []);
    }
  });
}

/** A 1.0 chain's joints, less the nodes that edits appended. */
const ownJoints = (doc: VrmDocument, chain: Chain) => allJoints(chain).filter(({ node }) => !isAppended(doc, node));

/** 1.0 chains from the top down, if each hangs below the one before with no other spring between. */
function inLine(doc: VrmDocument, chains: Chain[]): Chain[] | undefined {
  const { skeleton } = doc.rig;
  const claimed = new Set(doc.rig.chains.flatMap(allJoints).map(({ node }) => node));
  const sorted = chains.toSorted(
    (a, b) => pathToRoot(skeleton, rootOf(a)).length - pathToRoot(skeleton, rootOf(b)).length,
  );
  const follows = (chain: Chain, above: Chain) => {
    const last = ownJoints(doc, above).at(-1);
    return (
      last &&
      pathToRoot(skeleton, rootOf(chain))
        .slice(1)
        .find((node) => claimed.has(node)) === last.node
    );
  };
  return sorted.every((chain, i) => i === 0 || follows(chain, sorted[i - 1])) ? sorted : undefined;
}

export function canMerge(doc: VrmDocument, chains: Chain[]): boolean {
  return springsOf(chains).length > 1 && (doc.rig.version === '0.x' || !!inLine(doc, chains));
}

/** In 1.0 it joins chains end to end. In 0.x the chains go into the first one's bone group, and take its values. */
export function mergeSprings(doc: VrmDocument, chains: Chain[]): Edited {
  if (!canMerge(doc, chains)) return { doc, select: chains.map(({ id }) => id) };
  return restructureAndSelect(doc, (draft) => {
    const [first, ...rest] = (draft.version === '1.0' && inLine(doc, chains)) || chains;
    const kept = itemWith(draft.springs, first.spring.id);
    for (const { id } of rest.flatMap((chain) => chain.spring.groups)) wire([kept], itemWith(draft.groups, id));
    if (draft.version === '0.x') {
      const moved = rest.filter((chain) => chain.spring !== first.spring);
      replaceRoots(draft, moved, () => []);
      kept.json = withFields(kept.json, { bones: [...asList(kept.json.bones), ...moved.map(rootOf)] });
      return chains.map(({ id }) => id);
    }
    const dropped = [first, ...rest]
      .slice(0, -1)
      .flatMap(({ end }) => (end && isAppended(doc, end.node) ? end.id : []));
    kept.joints = [first, ...rest].flatMap(({ spring }) => itemWith(draft.springs, spring.id).joints);
    removeItems(draft, [...dropped, ...rest.map(({ spring }) => spring.id)]);
    return [kept.id];
  });
}

export type End = 'root' | 'tip';

/** In 0.x every bone under a root swings, so a chain shortens only from its root. */
export const canShorten = (doc: VrmDocument, chain: Chain, end: End) =>
  doc.rig.version === '1.0'
    ? chain.joints.length > 1
    : end === 'root' && chain.joints.length - appendedEnds(doc, chain).length > 1;

/** Takes one bone off each chain. */
export function shortenSprings(doc: VrmDocument, chains: Chain[], end: End): Edited {
  const { rig } = doc;
  const longer = chains.filter((chain) => canShorten(doc, chain, end));
  const below = (chain: Chain) => rig.skeleton.nodes[rootOf(chain)].children;
  return restructureAndSelect(doc, (draft) => {
    if (draft.version === '0.x') {
      const idsOf = (chain: Chain) => below(chain).map((root) => chainId(rig, root));
      replaceRoots(draft, longer, below);
      return chains.flatMap((chain) => (longer.includes(chain) ? idsOf(chain) : chain.id));
    }
    for (const chain of longer) {
      const spring = itemWith(draft.springs, chain.id);
      const { id } = end === 'root' ? chain.joints[0] : (chain.end as Joint);
      setJoints(
        spring,
        spring.joints.filter((joint) => joint.id !== id),
      );
    }
    return chains.map(({ id }) => id);
  });
}
