import { offBone } from '../../rigging/off-bone.ts';
import { minDistance } from '../../rigging/reach.ts';
import { isSolid } from '../../rigging/shapes.ts';
import { colliderAtRest } from '../../rigging/world-colliders.ts';
import { bodyOf } from '../../sim/body.ts';
import { groupBy, spreadOf } from '../../util/arrays.ts';
import { add, length, multiplyScalar, positionOf } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import { isGuard } from '../../vrm/own-nodes.ts';
import { type Collider, collidersOf, rootOf } from '../../vrm/rig.ts';
import { bodyBones, restWorld } from '../../vrm/skeleton.ts';
import { check, nodePlace, type Subject } from '../check.ts';
import { bonesAtRest, usedColliders } from '../swinging.ts';

/** Pairs of a chain and a collider. On a rig with more, reach is left to Lighten. */
const MOST_PAIRS = 50_000;

/** In hip heights. A finger is twice as thick, and a hundredth of the largest head is thinner. */
const TINY = 0.004;

/** The spheres and capsules in use on the body, each with a ball around it. A floor or a wall is not on the body. */
const onBody = memo((subject: Subject) => {
  const { rig, runtime } = subject;
  return usedColliders(subject).flatMap((collider) => {
    const { start, span, radius } = colliderAtRest(rig, collider, runtime);
    // What stands in for a plane or an inside shape is meant to be far away.
    if (!isSolid(collider.shape) || !bodyBones(rig.skeleton)[collider.node]) return [];
    const [middle, reach] = [add(start, multiplyScalar(span, 0.5)), radius + length(span) / 2];
    const { gap, share } = offBone(rig, collider.node, { start, span, radius });
    // A guard stands where cloth met the body, which on a very large head is far from any bone.
    return {
      ...nodePlace(rig, collider),
      collider,
      middle,
      reach,
      radius,
      gap,
      isFar: share > 1 && !isGuard(rig, collider),
    };
  });
});

function outOfReach(subject: Subject) {
  const { rig, runtime } = subject;
  if (rig.chains.length * rig.colliders.length > MOST_PAIRS) return [];
  const chains = [...groupBy(bonesAtRest(subject), ({ chain }) => chain)].map(([chain, bones]) => ({
    root: rootOf(chain),
    colliders: new Set<Collider>(collidersOf(chain.spring)),
    span: bones.reduce((sum, bone) => sum + bone.length, 0) + Math.max(...bones.map(({ values }) => values.hitRadius)),
  }));
  return onBody(subject).filter(
    ({ collider, middle, reach, isFar }) =>
      !isFar &&
      !(runtime.endlessCapsules && collider.shape?.kind === 'capsule') &&
      chains.every(
        ({ root, colliders, span }) =>
          !colliders.has(collider) ||
          minDistance(rig, positionOf(restWorld(rig.skeleton)[root]), root, middle, collider.node) > span + reach,
      ),
  );
}

export const strayCollider = {
  'stray-collider.far': check({
    severity: 'warning',
    message:
      '{count} {count|collider is|colliders are} up to {distance} cm away from the bone that carries {count|it|them} ({names}), so hair goes through the body there. An exporter may have written a position in the world as the offset. Move {count|it|them} back, or delete {count|it|them} and fix the clipping.',
    find: (subject) => onBody(subject).filter(({ isFar }) => isFar),
    values: (places) => ({ distance: Math.round(100 * Math.max(...places.map(({ gap }) => gap))) }),
  }),
  'stray-collider.tiny': check({
    severity: 'warning',
    message:
      '{count} {count|collider has|colliders have} a radius of {size} mm or less ({names}), so hair slips past. An exporter may have mixed up metres and centimetres. Enlarge {count|it|them}, or delete {count|it|them} and fix the clipping.',
    find: (subject) => onBody(subject).filter(({ radius }) => radius > 0 && radius < TINY * bodyOf(subject.rig).size),
    values: (places) => ({ size: Math.ceil(1000 * spreadOf(places.map(({ radius }) => radius)).max) }),
  }),
  'stray-collider.reach': check({
    severity: 'note',
    message:
      '{count} {count|collider is|colliders are} out of reach of every spring that uses {count|it|them}, in any pose ({names}). Apps test {count|it|them} all the same. Give {count|it|them} to the springs nearby, or use Lighten.',
    find: outOfReach,
  }),
};
