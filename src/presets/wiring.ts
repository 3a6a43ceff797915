// Gives matched springs a preset's colliders. Those that already match are kept, and those that it replaces are removed.

import { guardNode } from '../rigging/guards.ts';
import { reparentShape } from '../rigging/shapes.ts';
import { scaledBy } from '../rigging/unscaled-node.ts';
import { minBy } from '../util/arrays.ts';
import { IDENTITY } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { colliderNodes } from '../vrm/edits/collider-nodes.ts';
import { newCollider } from '../vrm/edits/colliders.ts';
import { linksTo, removeItems } from '../vrm/edits/draft.ts';
import { newGroup } from '../vrm/edits/groups.ts';
import { restructure } from '../vrm/edits/restructure.ts';
import type { Collider, Rig, Spring } from '../vrm/rig.ts';
import { collidersOf } from '../vrm/rig.ts';
import { worldScaleOf } from '../vrm/skeleton.ts';
import { boneFrame, runtimeOf, sameShape } from './space.ts';
import { type Home, inBody, regionOf, regionsOf, type Wanted, type WantedGroup } from './wanted-groups.ts';
import type { Noter } from './words.ts';

const isSame = (a: Wanted, b: Wanted) =>
  a.node === b.node && a.scale === b.scale && a.isGuard === b.isGuard && sameShape(a.shape, b.shape);

function holds(rig: Rig, colliders: Collider[], wanted: Wanted[]): boolean {
  const own = colliders.filter(({ shape }) => shape);
  return own.length === wanted.length && own.every((each, i) => isSame(inBody(rig, each)[0], wanted[i]));
}

export const isWired = (rig: Rig, spring: Spring, groups: WantedGroup[]) =>
  holds(
    rig,
    collidersOf(spring),
    groups.flatMap(({ colliders }) => colliders),
  );

/** `wiring` has the groups for each spring that is to change, by its id. */
export function rewire(doc: VrmDocument, wiring: Map<string, WantedGroup[]>, note: Noter): VrmDocument {
  if (wiring.size === 0) return doc;
  const { rig } = doc;
  return restructure(doc, (draft) => {
    const kept = new Map<WantedGroup, string>();
    const reused = new Set<string>();
    const wanted = new Set([...wiring.values()].flat());
    for (const group of wanted) {
      const same = rig.groups.filter(({ colliders }) => holds(rig, colliders, group.colliders));
      const best = minBy(same, ({ id, name }) => 2 * Number(reused.has(id)) + Number(name !== group.name));
      if (!best) continue;
      kept.set(group, best.id);
      reused.add(best.id);
    }

    // The old groups are removed first, which frees their names.
    const stillUsed = new Set(rig.springs.flatMap(({ id, groups }) => (wiring.has(id) ? [] : groups)));
    const left = rig.springs
      .flatMap(({ id, groups }) => (wiring.has(id) ? groups : []))
      .filter(({ id }) => !reused.has(id));
    const dropped = left.filter((group) => !stillUsed.has(group));
    const covered = regionsOf(rig, [...wanted]);
    const stale = new Set(
      dropped.filter(({ colliders }) => colliders.every(({ node }) => covered.has(regionOf(rig, node)))),
    );
    for (const group of left.filter(({ colliders }) => colliders.length > 0))
      note(
        stale.has(group) ? 'preset.replaced' : stillUsed.has(group) ? 'preset.leftColliders' : 'preset.unwired',
        group.name,
      );
    const held = new Set(rig.groups.flatMap((group) => (stale.has(group) ? [] : group.colliders)));
    const orphans = [...stale].flatMap(({ colliders }) => colliders).filter((collider) => !held.has(collider));
    removeItems(
      draft,
      [...stale, ...orphans].map(({ id }) => id),
    );

    const colliderNode = colliderNodes(draft, rig.skeleton);
    const nodeFor = ({ node, scale, isGuard }: Home) =>
      isGuard ? guardNode(draft, rig.skeleton, node).node : scale === undefined ? node : colliderNode(node, scale);
    // In 1.0 groups can share a collider.
    const pool = [...held].flatMap((each) => inBody(rig, each).map((own) => ({ ...own, id: each.id })));
    for (const group of [...wanted].filter((each) => !kept.has(each))) {
      const home = nodeFor(group.colliders[0]);
      const item = newGroup(draft, group.name, home, []);
      kept.set(group, item.id);
      for (const collider of group.colliders) {
        const shared =
          draft.version === '1.0' && pool.find((each) => isSame(each, collider) && !linksTo(item.colliders, each.id));
        if (shared) {
          item.colliders = [...item.colliders, { id: shared.id }];
          continue;
        }
        const scale = collider.isGuard ? 1 / worldScaleOf(rig.skeleton, collider.node) : (collider.scale ?? 1);
        const frame = scaledBy(boneFrame(rig, collider.node), scale);
        const shape = reparentShape(collider.shape, IDENTITY, frame, runtimeOf(rig));
        pool.push({
          ...collider,
          id: newCollider(draft, draft.version === '0.x' ? home : nodeFor(collider), shape, [item]).id,
        });
      }
    }
    for (const spring of draft.springs)
      spring.groups = wiring.get(spring.id)?.map((group) => ({ id: kept.get(group) })) ?? spring.groups;
  });
}
