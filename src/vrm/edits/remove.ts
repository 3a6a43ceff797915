import type { VrmDocument } from '../document.ts';
import type { RigItem } from '../rig.ts';
import { removeItems } from './draft.ts';
import { ungroup } from './groups.ts';
import { restructure } from './restructure.ts';
import { replaceRoots, setJoints } from './springs.ts';

/**
 * Deletes chains, 1.0 joints, colliders and groups by id, and renumbers what refers to the rest. Deleting a group also
 * deletes the colliders that are in no other. A 1.0 spring that would be left with one joint is deleted whole.
 */
export function deleteItems(doc: VrmDocument, ids: string[]): VrmDocument {
  const { rig } = doc;
  const chosen = new Set(ids);
  const has = ({ id }: RigItem) => chosen.has(id);
  const kept = new Set(rig.groups.flatMap((group) => (has(group) ? [] : group.colliders)));
  const orphans = rig.groups.filter(has).flatMap((group) => group.colliders.filter((collider) => !kept.has(collider)));
  const colliders = new Set([...rig.colliders.filter(has), ...orphans].map(({ id }) => id));
  return restructure(doc, (draft) => {
    ungroup(draft, colliders);
    removeItems(draft, [...colliders, ...rig.groups.filter(has).map(({ id }) => id)]);
    if (draft.version === '0.x') {
      replaceRoots(draft, rig.chains.filter(has), () => []);
      return;
    }
    const emptied = rig.chains.filter(has).map(({ id }) => id);
    for (const spring of draft.springs.filter(({ joints }) => joints.some(({ id }) => chosen.has(id)))) {
      setJoints(
        spring,
        spring.joints.filter(({ id }) => !chosen.has(id)),
      );
      if (spring.joints.length < 2) emptied.push(spring.id);
    }
    removeItems(draft, emptied);
  });
}
