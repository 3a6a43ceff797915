// Compares a proposed setup with the best so far: which islands and colliders it touches.

import { distance } from '../util/math.ts';
import { sameJson } from '../vrm/json.ts';
import { worldScaleOf } from '../vrm/skeleton.ts';
import { FIT } from './parameters/index.ts';
import type { Scope } from './scope.ts';
import type { IslandFigures } from './score.ts';
import { keyOfAdded, type Setup } from './setup.ts';

export interface Difference {
  /** The islands that may move differently, and so must be played again. */
  islands: number[];
  /** For each collider whose shape or users changed, the furthest that its surface moved. Metres. */
  colliders: Map<number, number>;
}

export function differenceOf(scope: Scope, old: Setup, next: Setup, figures: IslandFigures[]): Difference {
  const { rig, islands, metre } = scope;
  const colliders = new Map<number, number>();
  for (const key of old.edits === next.edits ? [] : Object.keys({ ...old.edits, ...next.edits }).map(Number)) {
    const [from, to] = [old, next].map(({ edits }) => edits[key] ?? { shift: [0, 0, 0], growth: 1 });
    const { shape, node } = rig.colliders[key];
    const radius = shape && shape.kind !== 'plane' ? shape.radius * worldScaleOf(rig.skeleton, node) : 0;
    const moved = distance(from.shift, to.shift) + Math.abs(from.growth - to.growth) * radius;
    if (moved > 0) colliders.set(key, moved);
  }
  for (const from of old.added) {
    const to = next.added.find(({ id }) => id === from.id) ?? from;
    const moved = distance(from.spheres[0].center, to.spheres[0].center) + Math.abs(from.radius - to.radius);
    if (moved > 0) colliders.set(keyOfAdded(from.id), moved);
  }

  const isChanged = (chain: number) =>
    old.chains[chain] !== next.chains[chain] && !sameJson(old.chains[chain], next.chains[chain]);
  const touched = [...islands.keys()].filter(
    (island) =>
      islands[island].chains.some(isChanged) ||
      [...colliders].some(
        ([key, moved]) => (figures[island].gaps.get(key) ?? Infinity) < moved + FIT.touchingGap * metre,
      ),
  );
  for (const chain of touched.flatMap((island) => islands[island].chains)) {
    const [before, after] = [old.chains[chain], next.chains[chain]];
    const ids = [...before.added, ...after.added].filter(
      (id) => before.added.includes(id) !== after.added.includes(id),
    );
    const wired = after.groups.flatMap((group) => (before.groups.includes(group) ? [] : rig.groups[group].colliders));
    for (const key of [...ids.map(keyOfAdded), ...wired.map((each) => rig.colliders.indexOf(each))])
      colliders.set(key, colliders.get(key) ?? 0);
  }
  return { islands: touched, colliders };
}
