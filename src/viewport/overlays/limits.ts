import { effectiveAngles } from '../../sim/runtimes.ts';
import { limitFrame } from '../../sim/solver/setup.ts';
import {
  add,
  compose,
  distance,
  type Mat4,
  multiply,
  multiplyQuats,
  multiplyScalar,
  normalize,
  transformVector,
  type Vec3,
} from '../../util/math.ts';
import type { Joint, Limit } from '../../vrm/rig.ts';
import { palette } from '../palette.ts';
import type { Pen, Sketch } from '../sketch.ts';
import type { Frame } from './frame.ts';

const SEGMENTS = 24;

/** The matrix that takes a direction in a joint's limit frame to the world. */
export function limitMatrix({ rig, display }: Frame, joint: Joint, limit: Limit): Mat4 {
  const { nodes } = rig.skeleton;
  const rotation = multiplyQuats(
    nodes[joint.node].rotation,
    limitFrame(normalize(nodes[joint.tail].translation), limit.rotation),
  );
  return multiply(
    display.matrix(nodes[joint.node].parent),
    compose({ translation: [0, 0, 0], rotation, scale: [1, 1, 1] }),
  );
}

/** Takes a unit direction in a joint's limit frame to the world point that it marks. */
function limitPlacer(frame: Frame, joint: Joint, limit: Limit) {
  const matrix = limitMatrix(frame, joint, limit);
  const head = frame.display.position(joint.node);
  const reach = 0.7 * distance(head, frame.display.position(joint.tail));
  return (direction: Vec3) => add(head, multiplyScalar(normalize(transformVector(matrix, direction)), reach));
}

/** The direction at a pitch about X and then a yaw toward X, from the middle of a limit's range. */
export function pitchYaw(pitch: number, yaw: number): Vec3 {
  return [Math.sin(yaw), Math.cos(yaw) * Math.cos(pitch), Math.cos(yaw) * Math.sin(pitch)];
}

/** The edge of the allowed directions, for `t` from 0 to 1. */
function rim(kind: Limit['kind'], [angle, yaw]: [number, number], t: number): Vec3 {
  if (kind === 'hinge') return pitchYaw(angle * (2 * t - 1), 0);
  const [x, z] = [Math.cos(2 * Math.PI * t), Math.sin(2 * Math.PI * t)];
  if (kind === 'cone') return [x * Math.sin(angle), Math.cos(angle), z * Math.sin(angle)];
  const toSquare = 1 / Math.max(Math.abs(x), Math.abs(z));
  return pitchYaw(angle * z * toSquare, yaw * x * toSquare);
}

export function drawLimits(sketch: Sketch, frame: Frame): void {
  const { rig, plan, display, selection, view, hidden } = frame;
  if (!view.layers.chains) return;
  for (const chain of rig.chains) {
    if (hidden.has(chain.id)) continue;
    const strength = (selection.litChains.has(chain) ? 0.9 : 0.3) * (plan.runtime.limits === 'ignored' ? 0.35 : 1);
    const pen: Pen = { colour: palette.text, fill: strength, pixels: 0.5 };
    for (const joint of chain.joints) {
      const { limit } = joint;
      if (!limit) continue;
      const place = limitPlacer(frame, joint, limit);
      const angles = effectiveAngles(limit, plan.runtime);
      const edge = Array.from({ length: SEGMENTS + 1 }, (_, i) => place(rim(limit.kind, angles, i / SEGMENTS)));
      sketch.path(edge, pen);
      for (const i of limit.kind === 'hinge' ? [0, SEGMENTS] : [3, 9, 15, 21]) {
        sketch.line(display.position(joint.node), edge[i], { ...pen, fill: strength / 2 });
      }
    }
  }
}
