import type { Vec3 } from '../../util/math.ts';
import {
  asList,
  asObject,
  eachObject,
  extensionOf,
  isObject,
  type JsonObject,
  readIndex,
  readNumber,
  readText,
} from '../json.ts';
import { type Handler, isReleased } from './handler.ts';

export const CONSTRAINT = 'VRMC_node_constraint';
export const CONSTRAINT_KINDS = ['roll', 'aim', 'rotation'] as const;

export const isConstraintListed = ({ extensionsUsed }: JsonObject) =>
  extensionsUsed === undefined || asList(extensionsUsed).includes(CONSTRAINT);

/** Nodes that follow other nodes. Sway plays them, and edits them only to repair one. */
export const nodeConstraint: Handler = {
  name: CONSTRAINT,
  version: '1.0',

  read(json, rig) {
    eachObject(json.nodes, (stored, node) => {
      if (!stored.extensions) return;
      const constraint = asObject(extensionOf(stored, CONSTRAINT)?.constraint);
      const kind = CONSTRAINT_KINDS.find((name) => isObject(constraint[name]));
      if (!kind) return;
      const body = asObject(constraint[kind]);
      const source = readIndex(body.source, rig.skeleton.nodes.length);
      if (source === undefined || source === node) return;
      const axisName = readText(body.rollAxis ?? body.aimAxis) ?? 'X';
      const axis: Vec3 = [0, 0, 0];
      axis[Math.max(0, 'XYZ'.indexOf(axisName.slice(-1)))] = axisName.startsWith('Negative') ? -1 : 1;
      const isDeclared = isConstraintListed(json) && isReleased(extensionOf(stored, CONSTRAINT)?.specVersion);
      rig.constraints.push({ kind, node, source, axis, weight: readNumber(body.weight) ?? 1, isDeclared });
    });
  },
};
