// Writes into the solver's arrays what a step only reads: each bone's rest geometry, the values, and the shapes.

import {
  add,
  columnOf,
  compose,
  distance,
  dot,
  IDENTITY_QUAT,
  invert,
  length,
  type Mat4,
  maxScaleOf,
  multiply,
  multiplyComponents,
  multiplyQuats,
  multiplyScalar,
  normalize,
  normalizeQuat,
  positionOf,
  type Quat,
  rotate,
  rotationBetween,
  scaleOf,
  signs,
  sub,
  transformPoint,
  transformVector,
  type Vec3,
} from '../../util/math.ts';
import { LEAF_TAIL, leafTailOf, type Rig } from '../../vrm/rig.ts';
import { worldScaleOf } from '../../vrm/skeleton.ts';
import { type Bone, NO_TAIL, VIRTUAL_TAIL } from '../bones.ts';
import { type Pose, rotationOf, transformOf, vectorAt, worldsOf } from '../pose.ts';
import { effectiveAngles, effectiveShape, effectiveValues } from '../runtimes.ts';
import * as at from './memory.ts';

const ZERO: Vec3 = [0, 0, 0];
/** Metres. If a leaf's translation is no longer than this, the migration puts its end node at the leaf itself. */
const SHORTEST_MIGRATED_LEAF = 1e-5;

/** Measures every bone in the rest pose, under the world matrix of the root nodes' parent. */
export function writeRest(memory: at.Memory, { skeleton }: Rig, rest: Pose, above: Mat4): void {
  const { runtime, bones, colliders } = memory.plan;
  const worlds = worldsOf(skeleton, rest, above);
  const mirrors = new Array<Vec3>(worlds.length);
  /** World matrices with only the signs of the scales, and the most that each node can be scaled in any direction. */
  const [frames, mostScales] = [new Array<Mat4>(worlds.length), new Array<number>(worlds.length)];
  const topScale = scaleOf(above).map((size) => 1 / (size || 1)) as Vec3;
  const topFrame = multiply(above, compose({ translation: ZERO, rotation: IDENTITY_QUAT, scale: topScale }));
  for (const node of skeleton.order) {
    const [{ parent }, local] = [skeleton.nodes[node], transformOf(rest, node)];
    mirrors[node] = multiplyComponents(mirrors[parent] ?? [1, 1, 1], signs(local.scale));
    frames[node] = multiply(frames[parent] ?? topFrame, compose({ ...local, scale: signs(local.scale) }));
    mostScales[node] = (mostScales[parent] ?? maxScaleOf(above)) * Math.max(...local.scale.map(Math.abs));
  }
  /** Unity's world scale, without its signs: each axis of the matrix, measured along the unscaled one. */
  const worldScale = (node: number) =>
    [0, 1, 2].map((axis) => Math.abs(dot(columnOf(worlds[node], axis), columnOf(frames[node], axis)))) as Vec3;

  /** The tail's translation as the runtime computes it: a tail node's own, or a leaf's virtual one. */
  function tailTranslation({ node, tail, end }: Bone): Vec3 {
    if (tail === NO_TAIL) return ZERO;
    if (tail !== VIRTUAL_TAIL) return transformOf(rest, tail).translation;
    if (runtime.leafTail === 'local') {
      const { translation } = transformOf(rest, end?.leaf ?? node);
      return end && length(translation) <= SHORTEST_MIGRATED_LEAF ? ZERO : leafTailOf(translation);
    }
    const head = positionOf(worlds[node]);
    const away = normalize(sub(head, positionOf(worlds[skeleton.nodes[node].parent] ?? above)));
    const reach = LEAF_TAIL * Math.max(...worldScale(node));
    return length(away) > 0 ? transformPoint(invert(worlds[node]), add(head, multiplyScalar(away, reach))) : ZERO;
  }

  /** Where the tail rests, in the head's space. */
  function tailAtRest({ node, tail, end }: Bone, translation: Vec3): Vec3 {
    const under = tail >= 0 ? skeleton.nodes[tail].parent : (end?.leaf ?? node);
    if (under === node) return translation;
    const place = multiplyScalar(translation, tail >= 0 ? 1 : (end?.count ?? 1));
    return transformPoint(invert(worlds[node]), transformPoint(worlds[under] ?? above, place));
  }

  bones.forEach((bone, index) => {
    const { node, tail, end } = bone;
    const local = transformOf(rest, node);
    const translation = tailTranslation(bone);
    const scaleNode = tail >= 0 ? tail : (end?.leaf ?? node);
    const scaled = multiplyComponents(translation, multiplyComponents(worldScale(scaleNode), mirrors[scaleNode]));
    const toTail = tailAtRest(bone, translation);
    const choices = { tail: toTail, translation, scaled };

    // A scaled axis and the parent's frame both include the ancestors' mirroring, so it is cancelled in one of them.
    const parentMirror = mirrors[skeleton.nodes[node].parent] ?? [1, 1, 1];
    const along = runtime.axis === 'scaled' ? multiplyComponents(scaled, parentMirror) : choices[runtime.axis];
    const axis = length(along) < runtime.shortestBone ? ZERO : normalize(along);
    const restMatrix = compose({ ...local, translation: ZERO });
    const restTurn = compose({ ...local, translation: ZERO, scale: [1, 1, 1] });
    const aimsThroughMatrix = runtime.aimThrough === 'matrix';
    const direction =
      runtime.stiffnessThrough === 'matrix'
        ? transformVector(restMatrix, axis)
        : rotate(local.rotation, aimsThroughMatrix ? multiplyComponents(axis, signs(local.scale)) : axis);
    const restLength = distance(positionOf(worlds[node]), transformPoint(worlds[node], toTail));

    const b = index * at.BONE;
    const isEven = local.scale.every((size) => size > 0 && size === local.scale[0]);
    const isPlain = local.rotation.every((part, i) => part === IDENTITY_QUAT[i]) && (isEven || !aimsThroughMatrix);
    memory.links[index * at.LINK + at.IS_PLAIN] = isPlain ? 1 : 0;
    memory.bones.set(axis.every(Number.isFinite) ? axis : ZERO, b + at.AXIS);
    memory.bones.set(direction, b + at.REST_DIRECTION);
    memory.bones.set(at.basisOf(invert(aimsThroughMatrix ? restMatrix : restTurn)), b + at.TO_REST);
    memory.bones.set(local.rotation, b + at.REST_ROTATION);
    memory.bones.set(local.translation, b + at.REST_TRANSLATION);
    memory.bones.set(choices[runtime.firstTail], b + at.LOCAL_TAIL);
    memory.bones[b + at.LENGTH] = runtime.length === 'scaled' ? length(scaled) : restLength;
    memory.bones[b + at.HIT_SCALE] = runtime.scalesHitRadius ? Math.max(...worldScale(node)) : 1;
    memory.bones[b + at.MOST_HIT_SCALE] = runtime.scalesHitRadius ? mostScales[node] : 1;
  });

  for (const index of colliders) {
    const mirror = runtime.colliderScale === 'largest-signed' ? mirrors[memory.colliderNodes[index]] : [1, 1, 1];
    memory.shapes.set(mirror, index * at.SHAPE + at.SHAPE_SIGNS);
  }
}

/** The rotation from a limit's frame, whose +Y is the middle of its range, to the head's rest space. */
export function limitFrame(axis: Vec3, rotation: Quat): Quat {
  return multiplyQuats(1 + axis[1] < 1e-8 ? [1, 0, 0, 0] : rotationBetween([0, 1, 0], axis), rotation);
}

/** Metres by which a capsule with no ends is drawn out to either side. No strand reaches further. */
const ENDLESS = 100;

/** Copies the rig's numbers in. The rig must have the structure that the plan was built for. */
export function writeValues(memory: at.Memory, rig: Rig, rest: Pose): void {
  const { runtime } = memory.plan;
  const { bones, links, limits, shapes, gridSize } = memory;
  gridSize[at.MARGIN] = 0;

  memory.plan.bones.forEach(({ chain, joint, node }, index) => {
    const { settings, limit } = rig.chains[chain].joints[joint];
    const { stiffness, dragForce, gravityPower, gravityDir, hitRadius } = effectiveValues(settings.values, runtime);
    const b = index * at.BONE;
    bones[b + at.STIFFNESS] = stiffness;
    bones[b + at.KEEP] = 1 - dragForce;
    bones[b + at.GRAVITY] = gravityPower * gravityDir[0];
    bones[b + at.GRAVITY + 1] = gravityPower * gravityDir[1];
    bones[b + at.GRAVITY + 2] = gravityPower * (runtime.rawGravity ? -gravityDir[2] : gravityDir[2]);
    bones[b + at.HIT_RADIUS] = hitRadius * bones[b + at.HIT_SCALE];
    bones[b + at.STORED_HIT_RADIUS] = hitRadius;
    gridSize[at.MARGIN] = Math.max(gridSize[at.MARGIN], hitRadius * bones[b + at.MOST_HIT_SCALE]);

    const isLimited = limit && runtime.limits !== 'ignored';
    links[index * at.LINK + at.LIMIT_KIND] = isLimited ? at.LIMIT_KINDS[limit.kind] : at.NO_LIMIT;
    if (!isLimited) return;
    const rotation = normalizeQuat(
      multiplyQuats(rotationOf(rest, node), limitFrame(vectorAt(bones, b + at.AXIS), limit.rotation)),
    );
    const frame = at.basisOf(compose({ translation: ZERO, rotation, scale: [1, 1, 1] }));
    limits.set([...frame, ...effectiveAngles(limit, runtime)], index * at.LIMIT);
  });

  for (const index of memory.plan.colliders) {
    const shape = effectiveShape(rig.colliders[index], runtime);
    if (!shape) continue;
    if (shape.kind === 'plane') {
      memory.colliderKinds[index] = at.PLANE;
      shapes.set([...shape.offset, ...(shape.normal ?? runtime.missingNormal), 0], index * at.SHAPE);
    } else {
      memory.colliderKinds[index] = shape.inside ? at.INSIDE : shape.kind === 'sphere' ? at.SPHERE : at.CAPSULE;
      const span = shape.kind === 'capsule' ? sub(shape.tail, shape.offset) : ZERO;
      const size = length(span) * worldScaleOf(rig.skeleton, rig.colliders[index].node);
      const beyond = multiplyScalar(span, runtime.endlessCapsules && size > 0 ? ENDLESS / size : 0);
      shapes.set(
        [...sub(shape.offset, beyond), ...add(span, multiplyScalar(beyond, 2)), shape.radius],
        index * at.SHAPE,
      );
    }
  }
}
