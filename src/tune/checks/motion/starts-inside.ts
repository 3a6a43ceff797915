import { hitRadiusScale } from '../../../sim/runtimes.ts';
import { dot, type Vec3 } from '../../../util/math.ts';
import { memo } from '../../../util/memo.ts';
import { roleOf } from '../../../vrm/edits/draft-nodes.ts';
import { weightedNodes } from '../../../vrm/meshes.ts';
import type { Joint } from '../../../vrm/rig.ts';
import { pastPivot, restWorld } from '../../../vrm/skeleton.ts';
import { collidersAtRest, penetrationDepth } from '../../world-colliders.ts';
import { check, placeOf, type Subject } from '../check.ts';
import { bonesAtRest } from '../swinging.ts';

/** Metres. Shallower overlap is ignored, since authors often rest hair slightly inside a collider. */
const VISIBLE = 0.003;
/** The cosine past which two pushes work against each other. */
const OPPOSED = -0.5;

/** In 0.x an end node swings too, with a made-up tail, but no mesh follows it. */
function isBareEnd({ doc, rig }: Subject, { node, tail }: Joint): boolean {
  const { name, parent } = rig.skeleton.nodes[node];
  return tail < 0 && roleOf(name, rig.skeleton.nodes[parent]?.name) === 'end' && !weightedNodes(doc.source)?.has(node);
}

/** Each joint whose tail rests in a collider, with the deepest one and any that pushes back against it. */
const sunken = memo((subject: Subject) => {
  const { rig, runtime } = subject;
  const solids = collidersAtRest(rig, runtime);
  const world = restWorld(rig.skeleton);
  const push: Vec3 = [0, 0, 0];
  const mainPush: Vec3 = [0, 0, 0];
  return bonesAtRest(subject).flatMap(({ joint, tip, length, values, wiring }) => {
    const hitRadius = values.hitRadius * hitRadiusScale(world[joint.node], runtime);
    let [deepest, depth] = [-1, 0];
    for (const index of length > 0 ? wiring.colliders : []) {
      const own = penetrationDepth(solids[index], tip, hitRadius, push);
      if (own > depth) [deepest, depth] = [index, own];
    }
    if (deepest < 0 || isBareEnd(subject, joint)) return [];
    penetrationDepth(solids[deepest], tip, hitRadius, mainPush);
    // Finds a collider that pushes the tail back into the deepest one.
    const rival = wiring.colliders.find((index) => {
      const own = penetrationDepth(solids[index], tip, hitRadius, push);
      return dot(push, mainPush) < OPPOSED && own - depth * dot(push, mainPush) > VISIBLE / 3;
    });
    if (rival === undefined && depth < VISIBLE) return [];
    const colliders = (rival === undefined ? [deepest] : [deepest, rival]).map((index) => rig.colliders[index].id);
    // A pivot's tail is its root, so that is the bone which lies inside.
    const { name } = rig.skeleton.nodes[pastPivot(rig.skeleton, joint.node)];
    return { ...placeOf(joint, name), ids: [joint.id, ...colliders], depth, squeezed: rival !== undefined };
  });
});

export const startsInside = {
  'starts-inside.one': check({
    severity: 'warning',
    message:
      'At rest, the tips of some joints lie up to {depth} mm inside a collider ({names}). Every app pushes them out, so they stand off from the modelled shape or jitter. Shrink or move the collider, or lower the hit radius.',
    find: (subject) => sunken(subject).filter(({ squeezed }) => !squeezed),
    values: (places) => ({ depth: Math.round(1000 * places.reduce((most, { depth }) => Math.max(most, depth), 0)) }),
  }),
  'starts-inside.squeezed': check({
    severity: 'warning',
    message:
      'At rest, the tips of some joints are squeezed between two colliders ({names}). Each pushes them into the other, so they jitter in every app. Shrink or move one of the two, or lower the hit radius.',
    find: (subject) => sunken(subject).filter(({ squeezed }) => squeezed),
  }),
};
