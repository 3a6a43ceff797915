// What swings, and where it lies at rest.

import { swings } from '../measure/driving-joints.ts';
import { weightedNodes } from '../mesh/skin.ts';
import { type Bone, bonesOf, NO_TAIL } from '../sim/bones.ts';
import { effectiveValues, type Runtime } from '../sim/runtimes.ts';
import { groupBy } from '../util/arrays.ts';
import { distance, positionOf, transformPoint, type Vec3 } from '../util/math.ts';
import { memo } from '../util/memo.ts';
import { asList } from '../vrm/json.ts';
import type { Chain, Joint, Rig, Settings, Values } from '../vrm/rig.ts';
import { leafTailOf, springsOf } from '../vrm/rig.ts';
import { restWorld, type Skeleton } from '../vrm/skeleton.ts';
import { type Place, placeOf, type Subject } from './check.ts';

/** Metres. Shorter than this, a bone's direction is rounding noise. */
export const NO_LENGTH = 1e-5;

export interface RestingBone extends Pick<Bone, 'wiring'> {
  chain: Chain;
  joint: Joint;
  values: Required<Values>;
  /** In the file's space. */
  tip: Vec3;
  length: number;
  /** The runtime aims it at a collider or mesh attached to it, so it does not swing. */
  frozen: boolean;
}

export function restingBones(rig: Rig, runtime: Runtime): RestingBone[] {
  const world = restWorld(rig.skeleton);
  return bonesOf(rig, runtime).map(({ node, tail, wiring, ...at }) => {
    const chain = rig.chains[at.chain];
    const joint = chain.joints[at.joint];
    const frozen = tail === NO_TAIL;
    const leafTip = () => leafTailOf(frozen ? [0, 0, 0] : rig.skeleton.nodes[node].translation);
    const tip = tail >= 0 ? positionOf(world[tail]) : transformPoint(world[node], leafTip());
    const values = effectiveValues(joint.settings.values, runtime);
    return { chain, joint, values, wiring, tip, length: distance(tip, positionOf(world[node])), frozen };
  });
}

/** The bones that the chosen runtime makes. */
export const bonesAtRest = memo(({ rig, runtime }: Subject) => restingBones(rig, runtime));

export const swingingChains = ({ rig }: Subject) => rig.chains.filter(swings);

export const limitedJoints = ({ rig }: Subject): Place[] =>
  rig.chains.flatMap(({ joints, name }) => joints.filter(({ limit }) => limit).map((joint) => placeOf(joint, name)));

export const usedGroups = memo((subject: Subject) => {
  const springs = springsOf(swingingChains(subject));
  return new Set(springs.flatMap((spring) => spring.groups));
});

export const usedColliders = memo((subject: Subject) => [
  ...new Set([...usedGroups(subject)].flatMap((group) => group.colliders)),
]);

/** The chains that swing with no effect that can be seen. There are none where the meshes are unknown. */
export const unseenChains = memo((subject: Subject): Set<Chain> => {
  const { doc, rig } = subject;
  const chains = swingingChains(subject);
  const weighted = chains.length > 0 && asList(doc.json.meshes).length > 0 && weightedNodes(doc);
  if (!weighted) return new Set();
  // A strand also has a visible effect if a constraint follows it, or if it carries a collider.
  const shows = new Set([
    ...weighted,
    ...rig.constraints.map(({ source }) => source),
    ...usedColliders(subject).map(({ node }) => node),
  ]);
  const { nodes, order } = rig.skeleton;
  for (const node of order.toReversed()) if (shows.has(node)) shows.add(nodes[node].parent);
  return new Set(chains.filter(({ joints }) => !joints.some(({ node }) => shows.has(node))));
});

export interface SettingsPlace extends Place {
  settings: Settings;
  /** With the chosen runtime's defaults. */
  values: Required<Values>;
}

/** Each object whose values are used: a 1.0 joint that is not the last, or a 0.x bone group. */
export const settingsPlaces = memo((subject: Subject): SettingsPlace[] => {
  const place = (settings: Settings, name: string, ids: string[]) => {
    const values = effectiveValues(settings.values, subject.runtime);
    return { pointer: settings.pointer, name, ids, settings, values };
  };
  const chains = swingingChains(subject);
  if (subject.rig.version === '1.0') {
    return chains.flatMap(({ joints, name }) => joints.map((joint) => place(joint.settings, name, [joint.id])));
  }
  return [...groupBy(chains, (chain) => chain.spring)].map(([spring, members]) => {
    const ids = members.map((chain) => chain.id);
    return place(members[0].joints[0].settings, spring.name, ids);
  });
});

/** A test, in constant time, of whether a node lies strictly under another. */
export const descendantTest = memo(({ nodes, order }: Skeleton) => {
  const position = new Uint32Array(nodes.length);
  const below = new Uint32Array(nodes.length);
  for (let i = order.length - 1; i >= 0; i--) {
    const { parent } = nodes[order[i]];
    position[order[i]] = i;
    if (parent >= 0) below[parent] += below[order[i]] + 1;
  }
  return (node: number, ancestor: number) =>
    position[node] > position[ancestor] && position[node] <= position[ancestor] + below[ancestor];
});
