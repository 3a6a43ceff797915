import type { Vec3 } from '../../util/math.ts';
import { asObject, eachObject, extensionOf, isObject, readIndex, readNumber, readText } from '../json.ts';
import type { Handler } from './handler.ts';

const NAME = 'VRMC_node_constraint';
const KINDS = ['roll', 'aim', 'rotation'] as const;

/** Nodes that follow other nodes. Read only: Sway plays them and never edits them. */
export const nodeConstraint: Handler = {
  name: NAME,
  version: '1.0',

  read(json, rig) {
    eachObject(json.nodes, (stored, node) => {
      if (!stored.extensions) return;
      const constraint = asObject(extensionOf(stored, NAME)?.constraint);
      const kind = KINDS.find((name) => isObject(constraint[name]));
      if (!kind) return;
      const body = asObject(constraint[kind]);
      const source = readIndex(body.source, rig.skeleton.nodes.length);
      if (source === undefined || source === node) return;
      const axisName = readText(body.rollAxis ?? body.aimAxis) ?? 'X';
      const axis: Vec3 = [0, 0, 0];
      axis[Math.max(0, 'XYZ'.indexOf(axisName.slice(-1)))] = axisName.startsWith('Negative') ? -1 : 1;
      rig.constraints.push({ kind, node, source, axis, weight: readNumber(body.weight) ?? 1 });
    });
  },
};
