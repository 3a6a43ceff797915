import { IDENTITY_QUAT, normalizeQuat } from '../../util/math.ts';
import {
  asList,
  asObject,
  extensionOf,
  getAt,
  isObject,
  type Json,
  readNumber,
  readQuat,
  withExtension,
  withFields,
} from '../json.ts';
import type { Limit } from '../rig.ts';
import type { Handler } from './handler.ts';

const NAME = 'VRMC_springBone_limit';
const KINDS = ['cone', 'hinge', 'spherical'] as const;

/** Angle limits on joints. */
export const jointLimit: Handler = {
  name: NAME,
  version: '1.0',

  read(json, rig) {
    for (const chain of rig.chains) {
      const stored = asList(getAt(json, `${chain.pointer}/joints`));
      if (!stored.some((joint) => extensionOf(joint, NAME))) continue;
      for (const joint of chain.joints) joint.limit = readLimit(extensionOf(getAt(json, joint.pointer), NAME)?.limit);
    }
  },

  writeLimit(joint, limit) {
    if (!limit) return withExtension(joint, NAME, undefined);
    const old = extensionOf(joint, NAME) ?? {};
    const angles =
      limit.kind === 'spherical'
        ? { pitch: limit.pitch ?? Math.PI, yaw: limit.yaw ?? Math.PI / 2, phi: undefined, theta: undefined }
        : { angle: limit.angle ?? Math.PI };
    const body = withFields(asObject(asObject(old.limit)[limit.kind]), { ...angles, rotation: limit.rotation });
    const only = { cone: undefined, hinge: undefined, spherical: undefined, [limit.kind]: body };
    return withExtension(
      joint,
      NAME,
      withFields(old, { specVersion: '1.0', limit: withFields(asObject(old.limit), only) }),
    );
  },
};

function readLimit(value: Json | undefined): Limit | undefined {
  const kind = KINDS.find((name) => isObject(asObject(value)[name]));
  if (!kind) return undefined;
  const body = asObject(asObject(value)[kind]);
  const rotation = normalizeQuat(readQuat(body.rotation) ?? IDENTITY_QUAT);
  if (kind !== 'spherical') return { kind, angle: readNumber(body.angle), rotation };
  const draft = body.pitch === undefined && body.yaw === undefined && (body.phi ?? body.theta) !== undefined;
  return { kind, pitch: readNumber(body.pitch ?? body.phi), yaw: readNumber(body.yaw ?? body.theta), rotation, draft };
}
