import { isSolid } from '../../rigging/shapes.ts';
import { check, nodePlace, placeOf } from '../check.ts';
import { swingingChains, usedColliders, usedGroups } from '../swinging.ts';

export const idleCollider = {
  'idle-collider.unused': check({
    severity: 'note',
    message:
      'No spring uses the colliders of {names}, so hair passes through them in every app. Add them to the springs that should stop there, or delete them.',
    find(subject) {
      const { rig } = subject;
      if (swingingChains(subject).length === 0) return [];
      const grouped = new Set(rig.groups.flatMap((group) => group.colliders));
      const used = usedGroups(subject);
      const groups = rig.groups.filter((group) => !used.has(group) && group.colliders.length > 0);
      return [
        ...groups.map((group) => placeOf(group, group.name)),
        ...rig.colliders.filter((collider) => !grouped.has(collider)).map((collider) => nodePlace(rig, collider)),
      ];
    },
  }),
  'idle-collider.radius': check({
    severity: 'warning',
    message:
      '{count} {count|collider has|colliders have} a radius of 0 ({names}), so hair slips past in every app. Give {count|it|them} a radius, or delete {count|it|them}.',
    find: (subject) =>
      usedColliders(subject)
        .filter(({ shape }) => isSolid(shape) && shape.radius === 0)
        .map((collider) => nodePlace(subject.rig, collider)),
  }),
};
