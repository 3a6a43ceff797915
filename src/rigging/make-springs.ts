// Making springs from bones.

import { wordsOf } from '../measure/parts.ts';
import { weightedNodes } from '../mesh/skin.ts';
import type { Runtime } from '../sim/runtimes.ts';
import { DEFAULT_RUNTIME, effectiveValues, runtimeFor } from '../sim/runtimes.ts';
import { groupBy } from '../util/arrays.ts';
import { memo } from '../util/memo.ts';
import { itemAt } from '../vrm/accessors.ts';
import type { Edited, VrmDocument } from '../vrm/document.ts';
import { itemWith } from '../vrm/edits/draft.ts';
import { restructure, restructureAndSelect } from '../vrm/edits/restructure.ts';
import { appendEnd, isAppended, newSpring } from '../vrm/edits/springs.ts';
import { writtenLimit, writtenValues } from '../vrm/handlers/index.ts';
import { chainId } from '../vrm/handlers/secondary-animation.ts';
import type { Chain, Collider, Rig, Values } from '../vrm/rig.ts';
import { allJoints, rootOf, VALUE_KEYS } from '../vrm/rig.ts';
import { bodyBones, isAtOrUnder, pathToRoot } from '../vrm/skeleton.ts';
import { NATURAL, withFirstValues } from './feels/index.ts';
import { carriesMesh, endPlace } from './sizing.ts';

/** The nodes that a new spring may not use: humanoid bones, their ancestors, and nodes already in a spring. */
const takenNodes = memo(({ skeleton, chains, version }: Rig): Set<number> => {
  const taken = new Set([...skeleton.humanBones.values()].flatMap((node) => pathToRoot(skeleton, node)));
  for (const joints of chains.map(allJoints)) {
    joints.forEach(({ node }, i) => {
      // In 0.x a root owns all its descendants. In 1.0 a spring also owns the nodes that it skips.
      const line = pathToRoot(skeleton, node);
      const upTo = version === '0.x' ? (i === 0 ? line.length : 1) : Math.max(1, line.indexOf(joints[i - 1]?.node));
      for (const at of line.slice(0, upTo)) taken.add(at);
    });
  }
  return taken;
});

/** A node that only holds a skinned mesh is not a bone. */
const holdsSkin = ({ json }: VrmDocument, node: number) => itemAt(json.nodes, node)?.skin !== undefined;

export const canSwing = (doc: VrmDocument, node: number) => !takenNodes(doc.rig).has(node) && !holdsSkin(doc, node);

/** The free bones under a node that start a chain with some mesh on it. */
export function chainsUnder(doc: VrmDocument, node: number): number[] {
  return doc.rig.skeleton.nodes[node].children.filter((child) => canSwing(doc, child) && carriesMesh(doc, child));
}

/** Splits the free bones under each root into unbranched lines. A line goes on into its deepest branch. */
export function linesFrom(doc: VrmDocument, roots: number[]): number[][] {
  const { skeleton } = doc.rig;
  const depths = new Uint32Array(skeleton.nodes.length);
  for (const node of skeleton.order.toReversed()) {
    const { parent } = skeleton.nodes[node];
    if (parent >= 0) depths[parent] = Math.max(depths[parent], depths[node] + 1);
  }
  const lines = roots.map((root) => [root]);
  for (const line of lines) {
    for (const node of line) {
      const [next, ...branches] = skeleton.nodes[node].children
        .filter((child) => canSwing(doc, child))
        .sort((a, b) => depths[b] - depths[a]);
      if (next !== undefined) line.push(next);
      for (const branch of branches) if (carriesMesh(doc, branch)) lines.push([branch]);
    }
  }
  return lines;
}

/** Whether making springs of these roots appends a node: in 1.0 a lone bone cannot swing without one. */
export const needsEndNode = (doc: VrmDocument, roots: number[]) =>
  doc.rig.version === '1.0' && linesFrom(doc, roots).some((line) => line.length === 1);

/** Makes springs that start at these bones, with values for their kind, and the wiring and center of their neighbours. */
export function makeSprings(doc: VrmDocument, bones: number[]): Edited {
  const { rig } = doc;
  const { nodes } = rig.skeleton;
  const free = new Set(bones.filter((node) => canSwing(doc, node)));
  const roots = [...free].filter(
    (node) =>
      !pathToRoot(rig.skeleton, node)
        .slice(1)
        .some((above) => free.has(above)),
  );
  const values = runtimeFor('spec', rig.version).defaults;

  const made = restructureAndSelect(doc, (draft) => {
    const make = (name: string, members: number[]) => {
      const neighbour = rig.chains.find(
        (chain) => bodyBones(rig.skeleton)[rootOf(chain)] === bodyBones(rig.skeleton)[members[0]],
      )?.spring;
      const above = new Set(pathToRoot(rig.skeleton, nodes[members[0]].parent));
      const center = above.has(neighbour?.center ?? -1) ? (neighbour?.center as number) : -1;
      const rides = ({ node }: Collider) => roots.some((root) => isAtOrUnder(rig.skeleton, node, root));
      // With no neighbour to copy, the new spring gets the collider groups that no spring uses yet.
      const waiting = rig.groups.filter((group) => !rig.springs.some(({ groups }) => groups.includes(group)));
      const groups = (neighbour?.groups ?? waiting).filter((group) => !group.colliders.some(rides)).map(({ id }) => id);
      return newSpring(draft, { name, nodes: members, values, center, groups });
    };
    if (draft.version === '0.x') {
      const alike = groupBy(
        roots,
        (root) => `${nodes[root].parent} ${wordsOf(nodes[root].name).replace(/\b(l|r|left|right)\b/g, '')}`,
      );
      return [...alike.values()].flatMap((members) => {
        make(nodes[members[0]].name, members);
        return members.map((root) => chainId(rig, root));
      });
    }
    return linesFrom(doc, roots).map((line) => {
      const { name } = nodes[line[0]];
      const spring = make(name, line);
      if (line.length === 1) appendEnd(draft, spring, name, line[0], endPlace(doc, line[0]), values);
      return spring.id;
    });
  });

  return { ...made, doc: withFirstValues(made.doc, made.select, NATURAL, DEFAULT_RUNTIME) };
}

/** Whether a 1.0 chain's last bone has mesh on it, which cannot swing until it has a node to point at. */
export function lacksEnd(doc: VrmDocument, { end }: Chain): boolean {
  if (!end || isAppended(doc, end.node)) return false;
  return weightedNodes(doc)?.has(end.node) ?? true;
}

/** The values for a 1.0 chain's last joint once it swings: its own, and for those that it lacks the previous joint's. */
export const valuesOfEnd = ({ joints, end }: Chain): Values =>
  Object.fromEntries(VALUE_KEYS.map((key) => [key, end?.settings.values[key] ?? joints.at(-1)?.settings.values[key]]));

/**
 * Appends an end node to each 1.0 chain, placed from the mesh. The bone that now swings keeps its own values and limit,
 * and takes those that it lacks from the joint before.
 */
export function addEnds(doc: VrmDocument, chains: Chain[], runtime: Runtime): VrmDocument {
  return restructure(doc, (draft) => {
    for (const chain of chains) {
      const { id, end, joints } = chain;
      if (!end || isAppended(doc, end.node)) continue;
      const spring = itemWith(draft.springs, id);
      const values = effectiveValues(valuesOfEnd(chain), runtime);
      const last = itemWith(spring.joints, end.id);
      last.json = writtenLimit(writtenValues('1.0', last.json, values), end.limit ?? joints.at(-1)?.limit);
      appendEnd(draft, spring, doc.rig.skeleton.nodes[end.node].name, end.node, endPlace(doc, end.node), values);
    }
  });
}
