// Writes guards into a document. `isGuard` says what one is.

import { bodyOf } from '../sim/body.ts';
import { groupBy } from '../util/arrays.ts';
import {
  cross,
  dot,
  invert,
  length,
  maxScaleOf,
  multiply,
  roundToFloat,
  sub,
  transformPoint,
  type Vec3,
} from '../util/math.ts';
import { newCollider } from '../vrm/edits/colliders.ts';
import type { Draft, SpringItem } from '../vrm/edits/draft.ts';
import { placeNode } from '../vrm/edits/draft-nodes.ts';
import { newGroup } from '../vrm/edits/groups.ts';
import { readNumber, withFields } from '../vrm/json.ts';
import { GUARD_NODE } from '../vrm/own-nodes.ts';
import type { Rig } from '../vrm/rig.ts';
import { restWorld, type Skeleton, worldScaleOf } from '../vrm/skeleton.ts';
import { scaledBy } from './unscaled-node.ts';

/** In body space and metres, at rest. */
export interface Guard {
  /** The humanoid bone that it follows. */
  bone: string;
  center: Vec3;
  radius: number;
}

/** A spring's guards, in the order in which they push. */
export type Wiring = [SpringItem, Guard[]];

/** How far a sphere must go back along `facing` until this point is clear of it. It is negative if that is so already. */
export function overlapAlong({ center, radius }: Omit<Guard, 'bone'>, facing: Vec3, point: Vec3): number {
  const offset = sub(point, center);
  const aside = length(cross(offset, facing));
  return aside < radius ? Math.sqrt(radius ** 2 - aside ** 2) - dot(offset, facing) : -Infinity;
}

/** Share by which a bone's scale may differ from 1. UniVRM scales a radius with it and three-vrm does not. */
const SAME_SCALE = 1e-4;

/**
 * The node for a new group of guards on a bone, with its matrix at rest. In 0.x each group has a node of its own, since
 * UniVRM's exporter keeps one group on a node.
 */
export function guardNode(draft: Draft, skeleton: Skeleton, bone: number) {
  const own = worldScaleOf(skeleton, bone);
  const scale = Math.abs(own - 1) > SAME_SCALE ? roundToFloat(1 / own) : undefined;
  const taken = new Set(draft.version === '0.x' ? draft.groups.map(({ json }) => readNumber(json.node)) : []);
  const owner = [...skeleton.humanBones].find(([, node]) => node === bone)?.[0] ?? bone;
  for (let number = 1; ; number++) {
    const fields = withFields({ name: `${GUARD_NODE}_${owner}_${number}` }, { scale: scale && [scale, scale, scale] });
    const node = placeNode(draft, bone, fields);
    if (!taken.has(node)) return { node, world: scaledBy(restWorld(skeleton)[bone], scale ?? 1) };
  }
}

/** Guards on one bone that have the same users share a group. */
export function addGuards(draft: Draft, rig: Rig, wiring: Wiring[]): void {
  const { skeleton } = rig;
  const uses = wiring.flatMap(([spring, guards]) => guards.map((guard) => ({ spring, guard })));
  const wired = [...groupBy(uses, ({ guard }) => guard)].map(([guard, own]) => ({
    guard,
    users: [...new Set(own.map(({ spring }) => spring))],
  }));
  for (const together of groupBy(wired, ({ guard, users }) => `${guard.bone} ${users.map(({ id }) => id)}`).values()) {
    const [{ guard, users }] = together;
    const { node, world } = guardNode(draft, skeleton, skeleton.humanBones.get(guard.bone) as number);
    const [group, toNode] = [newGroup(draft, 'Guards', node, users), multiply(invert(world), bodyOf(rig).toFile)];
    for (const { guard: each } of together) {
      const offset = transformPoint(toNode, each.center).map((value) => Number(value.toFixed(5)) + 0) as Vec3;
      const radius = Number((each.radius / maxScaleOf(world)).toFixed(5));
      newCollider(draft, node, { kind: 'sphere', offset, radius, inside: false }, [group]);
    }
  }
}
