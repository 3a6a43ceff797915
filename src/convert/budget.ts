// Brings a VRM 1.0 rig within an app's limits, at the least cost to its motion.

import { subjectOf } from '../checks/findings.ts';
import { unseenChains } from '../checks/swinging.ts';
import { boneLength } from '../measure/chain-length.ts';
import { perSkin } from '../mesh/skin.ts';
import { lighten, lighteningOf } from '../rigging/lighten/index.ts';
import { type AppName, roomIn } from '../sim/apps.ts';
import { motionsFor } from '../sim/motions/index.ts';
import { rotationOf } from '../sim/pose.ts';
import { DEFAULT_RATE, DEFAULT_RUNTIME } from '../sim/runtimes.ts';
import { simulate } from '../sim/scenario.ts';
import { minBy, sumBy } from '../util/arrays.ts';
import { angleBetweenQuats } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { itemWith } from '../vrm/edits/draft.ts';
import { hangFrom } from '../vrm/edits/draft-nodes.ts';
import { deleteItems } from '../vrm/edits/remove.ts';
import { restructure } from '../vrm/edits/restructure.ts';
import { setValues } from '../vrm/edits/set-values.ts';
import { setJoints } from '../vrm/edits/springs.ts';
import { allJoints, type Chain, type Joint, type Settings, type Values } from '../vrm/rig.ts';
import { subtree } from '../vrm/skeleton.ts';
import { matchedValues, posesOf } from './likeness.ts';

/** For each node, the sum of the skin weights on it. */
const weightsByNode = perSkin(({ rig, surface: { slots, weights, bones } }) => {
  const sums = new Float64Array(rig.skeleton.nodes.length);
  for (const [i, weight] of weights.entries()) sums[bones[slots[i]].node] += weight;
  return sums;
});

/** How many vertices follow a node and those under it. */
const verticesUnder = (doc: VrmDocument, top: number) =>
  sumBy(subtree(doc.rig.skeleton, top), (node) => weightsByNode(doc)[node]);

/** A joint that is still in its chain, with what it has taken over from those that are gone. */
interface Link {
  joint: Joint;
  /** Its mean bend in radians, its bone's metres, and the vertices that follow it. */
  bend: number;
  length: number;
  vertices: number;
}

/** About how far the mesh would move without it, summed over the vertices. */
function costOf(links: Link[], at: number): number {
  const [{ bend, length, vertices }, below] = [links[at], links.slice(at + 1)];
  const reach = length + sumBy(below, (link) => link.length);
  // Without the first joint the whole strand stays stiff there. Any other is bridged, and only its own mesh is out of line.
  if (at === 0) return bend * reach * (vertices + sumBy(below, (link) => link.vertices));
  const above = links[at - 1];
  return bend * Math.min(length, above.length) * (vertices + above.vertices + (below[0]?.vertices ?? 0));
}

/** The joints to take out, so that there are `count` fewer. A chain that loses its last takes its end along. */
function leastMissed(doc: VrmDocument, count: number): Set<Joint> {
  const { rig } = doc;
  const poses = posesOf(rig);
  const chains = rig.chains.map(({ joints }) =>
    joints.map((joint): Link => {
      const { node, tail } = joint;
      const { rotation } = rig.skeleton.nodes[node];
      const bend = sumBy(poses, (pose) => angleBetweenQuats(rotation, rotationOf(pose, node))) / poses.length;
      const under = verticesUnder(doc, node) - (joint === joints.at(-1) ? 0 : verticesUnder(doc, tail));
      return { joint, bend, length: boneLength(rig, joint), vertices: under };
    }),
  );
  const gone = new Set<Joint>();
  for (let left = count; left > 0; left--) {
    const places = chains.flatMap((links) => links.map((_, at) => ({ links, at })));
    const cheapest = minBy(places, ({ links, at }) =>
      links[at].vertices === 0 && at === links.length - 1 ? -1 : costOf(links, at) / (links.length === 1 ? 2 : 1),
    );
    if (!cheapest) break;
    const { links, at } = cheapest;
    const [{ joint, bend, length, vertices }] = links.splice(at, 1);
    const [above, below] = [links[at - 1], links[at]];
    gone.add(joint);
    if (above)
      Object.assign(above, {
        bend: above.bend + bend / 2,
        length: above.length + length,
        vertices: above.vertices + vertices,
      });
    if (below) below.bend += bend / 2;
    if (links.length === 0) left--;
  }
  return gone;
}

/** The mesh of a joint that is taken out follows the joint above it, and the joint below hangs from that too. */
function withFewerJoints(doc: VrmDocument, count: number): VrmDocument {
  const { rig } = doc;
  const gone = leastMissed(doc, count);
  const chains = rig.chains.filter(({ joints }) => joints.some((joint) => gone.has(joint)));
  const thinned = restructure(doc, (draft) => {
    for (const chain of chains) {
      const [all, spring] = [allJoints(chain), itemWith(draft.springs, chain.id)];
      const last = all.findLastIndex((joint) => joint !== chain.end && !gone.has(joint));
      // A joint that moved no mesh serves as the end as it is.
      const end = verticesUnder(doc, all[last + 1].node) === 0 ? all[last + 1] : chain.end;
      const kept = last < 0 ? [] : all.filter((joint, i) => joint === end || (i <= last && !gone.has(joint)));
      setJoints(
        spring,
        spring.joints.filter(({ id }) => kept.some((joint) => joint.id === id)),
      );
      for (const [i, { node }] of kept.entries())
        if (i > 0 && rig.skeleton.nodes[node].parent !== kept[i - 1].node)
          hangFrom(draft, rig.skeleton, node, kept[i - 1].node);
    }
  });
  const changed = thinned.rig.chains.filter(({ id }) => chains.some((chain) => chain.id === id));
  // Nodes that an edit had added may have gone with their joints, and the others then have new numbers.
  if (thinned.rig.skeleton.nodes.length !== rig.skeleton.nodes.length) return thinned;
  const start = new Map(
    changed.map((chain): [Chain, Values[]] => [chain, chain.joints.map(({ settings }) => settings.values)]),
  );
  const matched = [...matchedValues(rig, thinned.rig, start)];
  return setValues(
    thinned,
    matched.flatMap(([{ joints }, values]) =>
      joints.map(({ settings }, i): [Settings, Values] => [settings, values[i]]),
    ),
  );
}

/** Without those that push a joint most seldom in the built-in motions. */
function withFewerColliders(doc: VrmDocument, count: number): VrmDocument {
  const { rig } = doc;
  const touches = rig.colliders.map(() => 0);
  for (const motion of motionsFor(rig)) {
    const simulation = simulate(rig, { motion, runtime: DEFAULT_RUNTIME, rate: DEFAULT_RATE, warmUp: 1 });
    while (simulation.frame < DEFAULT_RATE * simulation.conditions.motion.duration) {
      simulation.step();
      for (const i of touches.keys()) touches[i] += simulation.solver.memory.contacts[i];
    }
  }
  const rarest = [...touches.keys()].sort((a, b) => touches[a] - touches[b]).slice(0, count);
  return deleteItems(
    doc,
    rarest.map((i) => rig.colliders[i].id),
  );
}

/** The same document, where its joints and colliders are within the limits already. */
export function withinLimits(start: VrmDocument, app: AppName): VrmDocument {
  const over = ({ rig }: VrmDocument, key: 'joints' | 'colliders') => -roomIn(app, rig)[key];
  if (over(start, 'joints') <= 0 && over(start, 'colliders') <= 0) return start;
  let doc = deleteItems(
    start,
    [...unseenChains(subjectOf(start, DEFAULT_RUNTIME))].map(({ id }) => id),
  );
  doc = lighten(doc, lighteningOf(doc, false).idle);
  if (over(doc, 'colliders') > 0) doc = withFewerColliders(doc, over(doc, 'colliders'));
  return over(doc, 'joints') > 0 ? lighten(withFewerJoints(doc, over(doc, 'joints')), []) : doc;
}
