// Takes resting tails out of the colliders that they lie in.

import { groupBy } from '../util/arrays.ts';
import { add, multiplyScalar, normalize, roundToFloat } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { newCollider, setShapes } from '../vrm/edits/colliders.ts';
import { itemWith } from '../vrm/edits/draft.ts';
import { newGroup, wire } from '../vrm/edits/groups.ts';
import { restructure } from '../vrm/edits/restructure.ts';
import { type Collider, collidersOf, type Shape, type Spring } from '../vrm/rig.ts';
import { roundVector } from './shapes.ts';

export interface Overlap {
  spring: Spring;
  collider: Collider;
  /** In the collider's own units. */
  depth: number;
}

function receded(shape: Shape, depth: number): Shape {
  if (shape.kind !== 'plane')
    return { ...shape, radius: Math.max(0, roundToFloat(shape.radius + (shape.inside ? depth : -depth))) };
  const back = multiplyScalar(normalize(shape.normal ?? [0, 0, 1]), -depth);
  return { ...shape, offset: roundVector(add(shape.offset, back)) };
}

/**
 * Shrinks each collider by its deepest overlap. Where other springs use it too, they need it as it is, so the springs
 * that lie in it get a smaller copy of its group.
 */
export function makeRoom(doc: VrmDocument, overlaps: Overlap[]): VrmDocument {
  const { rig } = doc;
  const byCollider = groupBy(overlaps, ({ collider }) => collider);
  const shapeOf = (collider: Collider) => {
    const depth = (byCollider.get(collider) ?? []).reduce((most, each) => Math.max(most, each.depth), 0);
    return collider.shape && (depth > 0 ? receded(collider.shape, depth) : collider.shape);
  };
  const liesIn = (spring: Spring, collider: Collider) =>
    byCollider.get(collider)?.some((each) => each.spring === spring);
  const isShared = (collider: Collider) =>
    rig.springs.some((spring) => collidersOf(spring).includes(collider) && !liesIn(spring, collider));
  const shared = new Set([...byCollider.keys()].filter(isShared));
  const shrunk = setShapes(
    doc,
    [...byCollider.keys()].flatMap((each): [Collider, Shape][] =>
      shared.has(each) ? [] : [[each, shapeOf(each) as Shape]],
    ),
  );
  return restructure(shrunk, (draft) => {
    for (const group of rig.groups) {
      const springs = rig.springs
        .filter(({ groups }) => groups.includes(group))
        .filter((spring) => group.colliders.some((each) => shared.has(each) && liesIn(spring, each)))
        .map(({ id }) => itemWith(draft.springs, id));
      if (springs.length === 0) continue;
      wire(springs, itemWith(draft.groups, group.id), false);
      const kept = group.colliders.flatMap((collider) => {
        const shape = shapeOf(collider);
        return shape && (shape.kind === 'plane' || shape.radius > 0) ? { node: collider.node, shape } : [];
      });
      if (kept.length === 0) continue;
      const copy = newGroup(draft, group.name, kept[0].node, springs);
      for (const { node, shape } of kept) newCollider(draft, node, shape, [copy]);
    }
  });
}
