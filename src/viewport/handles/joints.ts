import { roundVector } from '../../rigging/shapes.ts';
import { effectiveAngles } from '../../sim/runtimes.ts';
import { useEditor } from '../../state/editor.ts';
import {
  add,
  clamp,
  cross,
  dot,
  invert,
  length,
  multiplyQuats,
  multiplyScalar,
  normalize,
  normalizeQuat,
  type Quat,
  rotationBetween,
  roundToFloat,
  transformVector,
  type Vec3,
} from '../../util/math.ts';
import { appendedEnds, moveEnd, setLimits } from '../../vrm/edits/springs.ts';
import type { Chain, Joint, Limit } from '../../vrm/rig.ts';
import type { Frame } from '../overlays/frame.ts';
import { limitMatrix, pitchYaw } from '../overlays/limits.ts';
import { type CameraView, type EditHandle, rolled } from './handle.ts';

/** Pixels. A limit is drawn smaller than its bone, which is too small to hold handles. */
const EDGE = 72;
const AIM = 104;
const MIDDLE: Vec3 = [0, 1, 0];

/** Handles are shown only for a single chain, since more would clutter the view. */
export function jointHandles(frame: Frame, sight: CameraView): EditHandle[] {
  const { chains, joints, colliders } = frame.selection;
  const [chain] = chains;
  if (chains.length !== 1 || colliders.length > 0 || frame.hidden.has(chain.id) || !frame.view.layers.chains) return [];
  const joint = (joints.length > 0 ? joints : chain.joints).find(({ limit, tail }) => limit && tail >= 0);
  return [...(joint?.limit ? limitHandles(joint, joint.limit, frame, sight) : []), ...endHandle(chain, frame)];
}

function limitHandles(joint: Joint, limit: Limit, frame: Frame, sight: CameraView): EditHandle[] {
  const matrix = limitMatrix(frame, joint, limit);
  const toLimit = (direction: Vec3) => normalize(transformVector(invert(matrix), direction));
  const from = frame.display.position(joint.node);
  const [first, yaw] = effectiveAngles(limit, frame.plan.runtime);

  function handle(name: EditHandle['name'], direction: Vec3, change: (direction: Vec3) => Partial<Limit>): EditHandle {
    const reach = (name === 'aim' ? AIM : EDGE) * sight.pixelAt(from);
    const at = add(from, multiplyScalar(normalize(transformVector(matrix, direction)), reach));
    const moved: EditHandle['moved'] = (shift, doc) =>
      setLimits(doc, [[joint, { ...limit, ...change(toLimit(rolled(sight, from, at, shift))) }]]);
    return { name, look: name === 'aim' ? 'turn' : 'size', from, at, moved };
  }

  /** A handle for the angle from the limit's middle toward `side`, clamped to its range. */
  function opening(name: 'angle' | 'pitch' | 'yaw', side: Vec3, angle: number, most: number): EditHandle {
    return handle(
      name,
      add(multiplyScalar(MIDDLE, Math.cos(angle)), multiplyScalar(side, Math.sin(angle))),
      (direction) => {
        const turn = Math.atan2(dot(direction, side), direction[1]);
        return { [name]: clamp(roundToFloat(turn < -Math.PI / 2 ? most : turn), 0, most) };
      },
    );
  }

  const aim = handle('aim', MIDDLE, (direction) => ({
    rotation: normalizeQuat(multiplyQuats(limit.rotation, rotationBetween(MIDDLE, direction))).map(
      roundToFloat,
    ) as Quat,
  }));
  const pitchSide = pitchYaw(Math.PI / 2, 0);
  if (limit.kind === 'hinge') return [aim, opening('angle', pitchSide, first, Math.PI)];
  if (limit.kind === 'spherical')
    return [aim, opening('pitch', pitchSide, first, Math.PI), opening('yaw', [1, 0, 0], yaw, Math.PI / 2)];
  const outline = cross(MIDDLE, toLimit(sight.forward));
  return [aim, opening('angle', length(outline) > 1e-3 ? normalize(outline) : pitchSide, first, Math.PI)];
}

function endHandle(chain: Chain, { rig, display }: Frame): EditHandle[] {
  const { doc } = useEditor.getState();
  const [end] = doc?.rig === rig ? appendedEnds(doc, chain) : [];
  if (end === undefined) return [];
  const { parent, translation } = rig.skeleton.nodes[end];
  const toBone = invert(display.matrix(parent));
  const moved: EditHandle['moved'] = (shift, base) =>
    moveEnd(base, end, roundVector(add(translation, transformVector(toBone, shift))));
  return [{ name: 'end', look: 'point', at: display.position(end), moved }];
}
