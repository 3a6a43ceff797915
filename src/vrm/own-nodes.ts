// The nodes that Sway makes for rebuilt skirts and guards. Their names tell them apart, also after an export.

import type { Collider, ColliderGroup, Rig } from './rig.ts';
import type { Skeleton } from './skeleton.ts';

/** The node from which a rebuilt skirt's chains hang. The names of its other nodes start with this too. */
export const SKIRT_ROOT = 'SwaySkirt';
export const GUARD_NODE = 'SwayGuard';

export const isSkirtNode = ({ nodes }: Skeleton, node: number) => !!nodes[node]?.name.startsWith(SKIRT_ROOT);

/** A carrier lies on a leg bone, and takes a rebuilt skirt's front along with it. */
export const carrierName = (bone: string) => `${SKIRT_ROOT}_on_${bone}`;

export const carriersOf = ({ nodes }: Skeleton) =>
  [...nodes.keys()].filter((node) => nodes[node].name.startsWith(carrierName('')));

/**
 * A guard is a large sphere, sunk into the body until only a nearly flat cap stands out. A sphere of the body's own size
 * parts the chains, and they slide off it. A cap pushes them only outward.
 */
export const isGuard = ({ skeleton }: Rig, { node }: Collider) => !!skeleton.nodes[node]?.name.startsWith(GUARD_NODE);

export const isGuardGroup = (rig: Rig, { colliders }: ColliderGroup) =>
  colliders.length > 0 && colliders.every((collider) => isGuard(rig, collider));
