// Makes the other side follow an edit.
import type { Runtime } from '../../sim/runtimes.ts';
import { limitFrame } from '../../sim/solver/setup.ts';
import { sumBy } from '../../util/arrays.ts';
import type { Quat, Vec3 } from '../../util/math.ts';
import {
  compose,
  decompose,
  distance,
  IDENTITY,
  IDENTITY_QUAT,
  invert,
  multiply,
  normalize,
  positionOf,
  transformPoint,
  transformVector,
} from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { setShapes } from '../../vrm/edits/colliders.ts';
import { setValues } from '../../vrm/edits/set-values.ts';
import { moveEnd, setLimits } from '../../vrm/edits/springs.ts';
import { sameJson } from '../../vrm/json.ts';
import type { Collider, Joint, Limit, Rig, Settings, Shape, Values } from '../../vrm/rig.ts';
import { indexOf, VALUE_KEYS } from '../../vrm/rig.ts';
import { restWorld } from '../../vrm/skeleton.ts';
import { roundVector } from '../shapes.ts';
import { mirrorShape, reflectionOf, twinNode, twinsOf } from './twins.ts';

/** In the file's units. Moves that differ by less are the same but for rounding. */
const SAME_TRAVEL = 1e-6;

/** A shape's position, and its end or its normal. */
const vectorsOf = (shape: Shape): Vec3[] => [
  shape.offset,
  shape.kind === 'capsule' ? shape.tail : (shape.kind === 'plane' && shape.normal) || [0, 0, 1],
];

const travelOf = (from?: Shape, to?: Shape) =>
  from && from.kind === to?.kind ? sumBy([0, 1], (i) => distance(vectorsOf(from)[i], vectorsOf(to)[i])) : 0;

const isTurned = (was: Joint, is: Joint) => was.limit && is.limit && !sameJson(was.limit.rotation, is.limit.rotation);

/**
 * Repeats on each twin what changed between two documents: values, limits, shapes and end nodes. A twin that the edit
 * changed itself is left as it is, unless both were moved or turned: the same numbers on both sides are no mirror images,
 * so one of them leads. Pairs are those of the document before, so a drag never loses its twin.
 */
export function mirrorEdit(before: VrmDocument, after: VrmDocument, runtime: Runtime): VrmDocument {
  const { rig } = after;
  const [old, now] = [indexOf(before.rig), indexOf(rig)];
  const reflection = reflectionOf(rig);
  const values = new Map<Settings, Values>();
  const limits: [Joint, Limit | undefined][] = [];
  const shapes: [Collider, Shape][] = [];
  const ends: [number, Vec3][] = [];
  const placeOf = (doc: VrmDocument, joint?: Joint) => joint && doc.rig.skeleton.nodes[joint.node].translation;

  for (const ids of twinsOf(before.rig)) {
    const [[was, twinWas], [is, twin]] = [old, now].map((index) => ids.map((id) => index.joints.get(id)?.joint));
    if (was && twinWas && is && twin) {
      for (const key of VALUE_KEYS) {
        if (sameJson(was.settings.values[key], is.settings.values[key])) continue;
        if (!sameJson(twinWas.settings.values[key], twin.settings.values[key])) continue;
        const value = is.settings.values[key];
        const mirrored = Array.isArray(value) ? roundVector(transformVector(reflection, value)) : value;
        values.set(twin.settings, { ...values.get(twin.settings), [key]: mirrored });
      }
      const isLed =
        sameJson(twinWas.limit, twin.limit) || (isTurned(was, is) && isTurned(twinWas, twin) && is.id < twin.id);
      if (!sameJson(was.limit, is.limit) && isLed && twin.tail >= 0) {
        limits.push([twin, is.limit && mirrorLimit(rig, is.limit, is, twin)]);
      }
      if (
        !sameJson(placeOf(before, was), placeOf(after, is)) &&
        sameJson(placeOf(before, twinWas), placeOf(after, twin))
      ) {
        const worlds = restWorld(rig.skeleton);
        const across = multiply(invert(worlds[rig.skeleton.nodes[twin.node].parent] ?? IDENTITY), reflection);
        ends.push([twin.node, roundVector(transformPoint(across, positionOf(worlds[is.node])))]);
      }
    }
    const [[shapeWas, otherWas], [collider, other]] = [old, now].map((index) =>
      ids.map((id) => index.colliders.get(id)),
    );
    const [own, others] = [travelOf(shapeWas?.shape, collider?.shape), travelOf(otherWas?.shape, other?.shape)];
    // The one that moved less leads, so that a typed position goes to the collider on that side.
    const isNearer = Math.abs(own - others) < SAME_TRAVEL ? ids[0] < ids[1] : own < others;
    const isLed = sameJson(otherWas?.shape, other?.shape) || (own > 0 && others > 0 && isNearer);
    if (
      isLed &&
      collider?.shape &&
      !sameJson(shapeWas?.shape, collider.shape) &&
      other?.node === twinNode(rig, collider.node)
    ) {
      shapes.push([other, mirrorShape(rig, collider.shape, collider.node, runtime)]);
    }
  }
  const edited = setShapes(setLimits(setValues(after, values), limits), shapes);
  return ends.reduce((doc, [node, place]) => moveEnd(doc, node, place), edited);
}

/** Every limit is symmetric about its frame's X, so flipping that axis makes the mirrored frame a rotation again. */
function mirrorLimit(rig: Rig, limit: Limit, joint: Joint, twin: Joint): Limit {
  const frameOf = ({ node, tail }: Joint, rotation: Quat) => {
    const turn = limitFrame(normalize(rig.skeleton.nodes[tail].translation), rotation);
    return multiply(
      restWorld(rig.skeleton)[node],
      compose({ translation: [0, 0, 0], rotation: turn, scale: [1, 1, 1] }),
    );
  };
  const wanted = multiply(reflectionOf(rig), frameOf(joint, limit.rotation));
  const { rotation } = decompose(multiply(invert(frameOf(twin, IDENTITY_QUAT)), wanted));
  return { ...limit, rotation };
}
