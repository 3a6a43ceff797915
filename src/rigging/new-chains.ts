// What a rebuilt skirt and a strand with new bones share: taking old chains out, and putting in the nodes of new ones.

import { bodyOf } from '../sim/body.ts';
import { invert, multiply, roundToFloat, sub, transformVector, type Vec3 } from '../util/math.ts';
import { type Draft, removeItems } from '../vrm/edits/draft.ts';
import { helperName, placeNode, putFirst } from '../vrm/edits/draft-nodes.ts';
import { usersOf } from '../vrm/edits/groups.ts';
import { centersFor, replaceRoots } from '../vrm/edits/springs.ts';
import type { Chain, Rig } from '../vrm/rig.ts';
import { restWorld } from '../vrm/skeleton.ts';

/** With the colliders that only they use. */
export function removeChains(draft: Draft, rig: Rig, chains: Chain[]): void {
  if (draft.version === '0.x') replaceRoots(draft, chains, () => []);
  else
    removeItems(
      draft,
      chains.map(({ id }) => id),
    );
  const idle = chains
    .flatMap(({ spring }) => spring.groups)
    .filter(({ id }) => usersOf(draft, [{ id, json: {} }]).length === 0);
  const needed = new Set(rig.groups.flatMap((group) => (idle.includes(group) ? [] : group.colliders)));
  const spare = idle.flatMap(({ colliders }) => colliders.filter((collider) => !needed.has(collider)));
  removeItems(
    draft,
    [...idle, ...spare].map(({ id }) => id),
  );
}

/**
 * Puts a node at each place, in body space and metres, each under the last. The first hangs from `holder`, which lies on
 * the file's node `carrier`. The last is the chain's end.
 */
export function placeLine(
  draft: Draft,
  rig: Rig,
  { holder, carrier, name }: { holder: number; carrier: number; name: string },
  places: Vec3[],
): number[] {
  const toCarrier = multiply(invert(restWorld(rig.skeleton)[carrier]), bodyOf(rig).toFile);
  let [parent, from] = [holder, bodyOf(rig).placeOf(carrier)];
  return places.map((place, row) => {
    const translation = transformVector(toCarrier, sub(place, from)).map(roundToFloat) as Vec3;
    const own = row < places.length - 1 ? `${name}_${row + 1}` : helperName(`${name}_${row}`, 'end');
    const node = placeNode(draft, parent, { name: own, translation });
    if (row > 0) putFirst(draft, parent, node);
    [parent, from] = [node, place];
    return node;
  });
}

/** New springs move with the author's, if all of those have one center that lies above the whole avatar. */
export function sharedCenterOf(rig: Rig): number {
  const [shared = -1, ...others] = new Set(rig.springs.map((spring) => spring.center ?? -1));
  const isAbove = centersFor(rig, rig.chains).includes(shared) && rig.skeleton.nodes[shared].parent < 0;
  return others.length === 0 && isAbove ? shared : -1;
}
