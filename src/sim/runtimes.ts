// A runtime is a record of how one family of apps plays spring bones.

import { type Mat4, maxScaleOf, type Vec3 } from '../util/math.ts';
import type { Collider, Limit, Shape, Values, Version } from '../vrm/rig.ts';

/** The runtimes that can be asked for by name. */
export const RUNTIME_NAMES = ['univrm', 'univrm-migrated', 'three-vrm', 'three-vrm-3.6', 'spec'] as const;
/** `univrm-0.121` is `univrm-migrated` before it had limits, extended colliders and ends on its capsules. Only choosing an app selects it. */
export type RuntimeName = (typeof RUNTIME_NAMES)[number] | 'univrm-0.121';
export const DEFAULT_RUNTIME: RuntimeName = 'univrm';

/** Steps a second. */
export const RATES = [30, 60, 90, 120, 144] as const;
export const DEFAULT_RATE = 60;

/** How an app plays a file. */
export interface Playback {
  runtime: RuntimeName;
  rate: number;
}

export interface Runtime {
  // Reading the file
  defaults: Required<Values>;
  /** The center of a 0.x group that has no such field: a node, or −1 for none. */
  missingCenter: number;
  /** Uses a 0.x gravity direction as stored, without mirroring its z. */
  rawGravity: boolean;
  /** Loses every 0.x collider group from the first one that has no valid node. */
  stopsAtBrokenGroup: boolean;
  /** Whether a 0.x collider group that names no node is on node 0. Otherwise it is empty. */
  playsNodelessGroup: boolean;
  /** Drops a 0.x collider that has no offset or no radius. */
  dropsIncomplete: boolean;
  /** Which extended colliders are played: all, those whose `specVersion` is 1.0, or none. The others use their fallback. */
  extendedColliders: 'all' | 'released' | 'ignored';
  /** Drops a node constraint that is not declared. */
  strictConstraints: boolean;
  missingNormal: Vec3;
  /** `unchecked` reads a missing angle as 0, and caps none. */
  limits: 'ignored' | 'spec' | 'unchecked';
  /**
   * For a node in two springs: both run, the later is dropped, or it is dropped only if it is a root repeated in one
   * group.
   */
  repeats: 'run' | 'dropped' | 'dropped-in-group';
  /** In 0.x, the colliders and meshes under a joint count as its children. */
  adoptsAttachments: boolean;
  /** Turns each 0.x root into 1.0 springs, as `migration.ts` describes. */
  migrates: boolean;

  // Setting up a bone
  /** Toward the tail at rest, along the tail's own translation, or along that times the tail's world scale. */
  axis: 'tail' | 'translation' | 'scaled';
  /** Between head and tail at rest, between them at every step, or that of the scaled translation. */
  length: 'rest' | 'measured' | 'scaled';
  firstTail: 'tail' | 'translation' | 'scaled';
  /** A 0.x leaf's 7 cm tail: along its own translation, or away from its parent in the world. */
  leafTail: 'local' | 'world';
  /** Metres. A shorter bone does not turn. */
  shortestBone: number;

  // The order of work
  order: 'ancestors' | 'dependencies' | 'springs' | 'file';
  /** Node constraints run after those that they follow, or from the root down and so a frame behind a later one. */
  constraintOrder: 'dependencies' | 'hierarchy';
  /** What a joint sees of other nodes: their present state, three.js's stored matrices, or the frame's start. */
  reads: 'live' | 'stored' | 'snapshot';

  // The step
  /** Whether a direction goes through the parent's rotation alone, or through its matrix, which uneven scale skews. */
  stiffnessThrough: 'rotation' | 'matrix';
  aimThrough: 'rotation' | 'matrix';
  /** A capsule is tested at its point nearest to this end of the bone. */
  capsuleFrom: 'tail' | 'head';
  endlessCapsules: boolean;
  colliderScale: 'none' | 'largest' | 'largest-signed';
  scalesHitRadius: boolean;
  touchingHits: boolean;
  /** Restores the bone's length after a plane or an inside shape pushed it. */
  refitsContained: boolean;
  planeNormal: 'inverse-transpose' | 'matrix';
  /** Rotations under 0.08° are dropped. */
  dropsTinyTurns: boolean;
  stepsWithoutTime: boolean;
}

const SPEC: Runtime = {
  defaults: { stiffness: 1, dragForce: 0.5, gravityPower: 0, gravityDir: [0, -1, 0], hitRadius: 0 },
  missingCenter: -1,
  rawGravity: false,
  stopsAtBrokenGroup: false,
  playsNodelessGroup: false,
  dropsIncomplete: false,
  extendedColliders: 'all',
  strictConstraints: false,
  missingNormal: [0, 0, 1],
  limits: 'spec',
  repeats: 'run',
  adoptsAttachments: false,
  migrates: false,
  axis: 'tail',
  length: 'rest',
  firstTail: 'tail',
  leafTail: 'local',
  shortestBone: 0,
  order: 'ancestors',
  constraintOrder: 'dependencies',
  reads: 'live',
  stiffnessThrough: 'rotation',
  aimThrough: 'matrix',
  capsuleFrom: 'tail',
  endlessCapsules: false,
  colliderScale: 'none',
  scalesHitRadius: false,
  touchingHits: false,
  refitsContained: true,
  planeNormal: 'inverse-transpose',
  dropsTinyTurns: false,
  stepsWithoutTime: false,
};

const THREE_VRM: Runtime = {
  ...SPEC,
  defaults: { ...SPEC.defaults, dragForce: 0.4 },
  extendedColliders: 'released',
  strictConstraints: true,
  limits: 'ignored',
  axis: 'translation',
  length: 'measured',
  firstTail: 'translation',
  order: 'dependencies',
  reads: 'stored',
  stiffnessThrough: 'matrix',
};

const UNITY: Runtime = {
  ...SPEC,
  axis: 'scaled',
  length: 'scaled',
  aimThrough: 'rotation',
  touchingHits: true,
  stepsWithoutTime: true,
};

const UNIVRM_1: Runtime = {
  ...UNITY,
  shortestBone: 1e-6,
  missingNormal: [0, 0, 0],
  limits: 'unchecked',
  repeats: 'dropped',
  order: 'springs',
  constraintOrder: 'hierarchy',
  reads: 'snapshot',
  capsuleFrom: 'head',
  colliderScale: 'largest',
  refitsContained: false,
  planeNormal: 'matrix',
  dropsTinyTurns: true,
};

const UNIVRM_0: Runtime = {
  ...UNITY,
  defaults: { stiffness: 0, dragForce: 0, gravityPower: 0, gravityDir: [0, 0, 0], hitRadius: 0 },
  missingCenter: 0,
  stopsAtBrokenGroup: true,
  playsNodelessGroup: true,
  shortestBone: 1e-5,
  repeats: 'dropped-in-group',
  firstTail: 'scaled',
  leafTail: 'world',
  order: 'file',
  colliderScale: 'largest-signed',
  scalesHitRadius: true,
};

/** The 1.0 loader refuses a bone group that lacks a value, so such a group plays as in the 0.x runtime. */
const MIGRATED: Runtime = {
  ...UNIVRM_1,
  defaults: UNIVRM_0.defaults,
  missingCenter: UNIVRM_0.missingCenter,
  dropsIncomplete: true,
  migrates: true,
};

const THREE_VRM_0: Runtime = { ...THREE_VRM, rawGravity: true, adoptsAttachments: true };

const RUNTIMES: Record<RuntimeName, Record<Version, Runtime>> = {
  univrm: { '1.0': UNIVRM_1, '0.x': UNIVRM_0 },
  'univrm-migrated': { '1.0': UNIVRM_1, '0.x': MIGRATED },
  'univrm-0.121': {
    '1.0': { ...UNIVRM_1, limits: 'ignored', extendedColliders: 'ignored', endlessCapsules: true },
    '0.x': MIGRATED,
  },
  'three-vrm': { '1.0': THREE_VRM, '0.x': THREE_VRM_0 },
  'three-vrm-3.6': { '1.0': { ...THREE_VRM, limits: 'spec' }, '0.x': THREE_VRM_0 },
  spec: { '1.0': SPEC, '0.x': SPEC },
};

export function runtimeFor(name: RuntimeName, version: Version): Runtime {
  if (!Object.hasOwn(RUNTIMES, name)) {
    throw new RangeError(`Unknown runtime "${name}". Use one of: ${RUNTIME_NAMES.join(', ')}.`);
  }
  return RUNTIMES[name][version];
}

/** The named runtimes, less those that play this version just as an earlier one does. */
export const distinctRuntimes = (version: Version): RuntimeName[] =>
  RUNTIME_NAMES.filter(
    (name) => RUNTIME_NAMES.find((first) => RUNTIMES[first][version] === RUNTIMES[name][version]) === name,
  );

/** The stored values, with the runtime's defaults for those that are missing. */
export function effectiveValues(values: Values, { defaults }: Runtime): Required<Values> {
  return {
    stiffness: values.stiffness ?? defaults.stiffness,
    dragForce: values.dragForce ?? defaults.dragForce,
    gravityPower: values.gravityPower ?? defaults.gravityPower,
    gravityDir: values.gravityDir ?? defaults.gravityDir,
    hitRadius: values.hitRadius ?? defaults.hitRadius,
  };
}

/** The shape that the runtime collides with, if any. */
export function effectiveShape({ shape, extended, isIncomplete }: Collider, runtime: Runtime): Shape | undefined {
  if (!extended) return isIncomplete && runtime.dropsIncomplete ? undefined : shape;
  const { extendedColliders: played } = runtime;
  return played === 'all' || (played === 'released' && extended.specVersion === '1.0') ? shape : extended.fallback;
}

/** A limit's two half-widths as the runtime reads them. A cone or hinge has only the first. */
export function effectiveAngles(limit: Limit, runtime: Runtime): [number, number] {
  const first = limit.kind === 'spherical' ? limit.pitch : limit.angle;
  if (runtime.limits === 'unchecked') return limit.draft ? [0, 0] : [first ?? 0, limit.yaw ?? 0];
  return [Math.min(Math.max(first ?? Math.PI, 0), Math.PI), Math.min(Math.max(limit.yaw ?? Math.PI, 0), Math.PI / 2)];
}

/** How much the runtime enlarges a collider's radius on a node with this matrix. */
export function radiusScale(matrix: Mat4, runtime: Runtime, inside: boolean): number {
  return runtime.colliderScale === 'none' || inside ? 1 : maxScaleOf(matrix);
}

/** How much the runtime enlarges a hit radius on a joint with this matrix. */
export const hitRadiusScale = (matrix: Mat4, runtime: Runtime) => (runtime.scalesHitRadius ? maxScaleOf(matrix) : 1);
