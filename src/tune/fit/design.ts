// What a fit adds to a rig, and the rig and the document that result.

import type { Runtime } from '../../sim/runtimes.ts';
import { radiusScale } from '../../sim/runtimes.ts';
import { groupBy } from '../../util/group-by.ts';
import type { Mat4, Vec3 } from '../../util/math.ts';
import {
  clamp,
  compose,
  IDENTITY_QUAT,
  invert,
  maxScaleOf,
  multiply,
  multiplyScalar,
  roundToFloat,
  sub,
  transformPoint,
} from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { colliderNodes } from '../../vrm/edits/collider-nodes.ts';
import { newCollider } from '../../vrm/edits/colliders.ts';
import { itemWith } from '../../vrm/edits/draft.ts';
import { newGroup } from '../../vrm/edits/groups.ts';
import { restructure } from '../../vrm/edits/restructure.ts';
import { setValues } from '../../vrm/edits/set-values.ts';
import type { ColliderGroup, Joint, Rig, Settings, Shape, Spring } from '../../vrm/rig.ts';
import { restWorld, worldScaleOf } from '../../vrm/skeleton.ts';
import type { Anatomy } from '../clipping/anatomy.ts';
import { reflectionOf, twinNode } from '../mirror/twins.ts';
import { distanceToAxis } from '../world-colliders.ts';

/** A sphere on a part of the body, in the file's space at rest. A `paired` one has a mirror image too. */
export interface Ball {
  part: number;
  centre: Vec3;
  radius: number;
  paired: boolean;
}

/** One collider. `from` and `to` are the same for a sphere. World metres at rest. */
export interface Bumper {
  node: number;
  from: Vec3;
  to: Vec3;
  radius: number;
}

export interface BumperGroup {
  name: string;
  bumpers: Bumper[];
  /** Ids of springs. */
  users: string[];
}

export interface Design {
  groups: BumperGroup[];
  /** World metres, by the id of the object that stores the values. */
  hitRadii: Map<string, number>;
}

export const countBumpers = (groups: BumperGroup[]) => groups.reduce((sum, { bumpers }) => sum + bumpers.length, 0);

/**
 * UniVRM tests a capsule at its point nearest to a bone's head, so one that runs along a hanging strand barely pushes
 * it. Limbs therefore get rows of spheres, and only a pair across the trunk, which strands cross, is joined into one.
 */
export function bumpersOf(rig: Rig, { parts }: Anatomy, { part, centre, radius, paired }: Ball): Bumper[] {
  const { node } = parts[part];
  const own = { node, from: centre, to: centre, radius };
  if (!paired) return [own];
  const image = transformPoint(reflectionOf(rig), centre);
  const twin = twinNode(rig, node);
  if (twin === node && rig.version === '1.0') return [{ ...own, to: image }];
  return [own, { node: twin, from: image, to: image, radius }];
}

export function distanceTo({ from, to, radius }: Bumper, point: Vec3): number {
  return distanceToAxis({ start: from, span: sub(to, from) }, point) - radius;
}

/** A tenth of a millimetre at the node's scale, which keeps the file's numbers readable. */
function shapeOf({ from, to, radius }: Bumper, world: Mat4, growth: number): Shape {
  const toLocal = invert(world);
  const digits = clamp(Math.round(4 + Math.log10(maxScaleOf(world) / Math.min(1, 10 * radius) || 1)), 0, 12);
  const [offset, tail] = [from, to].map(
    (point) => transformPoint(toLocal, point).map((value) => Number(value.toFixed(digits)) + 0) as Vec3,
  );
  const round = { offset, radius: Number((radius / growth).toPrecision(3)), inside: false };
  return from === to ? { kind: 'sphere', ...round } : { kind: 'capsule', ...round, tail };
}

/** UniVRM scales a 0.x hit radius and three-vrm does not. What is stored is never too large in either. */
function storedRadii(rig: Rig, { hitRadii }: Design): Map<Settings, number> {
  const stored = new Map<Settings, number>();
  for (const { settings, node } of rig.chains.flatMap(({ joints }) => joints)) {
    const radius = hitRadii.get(settings.id);
    if (radius === undefined || stored.has(settings)) continue;
    stored.set(
      settings,
      Number((radius / (rig.version === '0.x' ? Math.max(1, worldScaleOf(rig.skeleton, node)) : 1)).toPrecision(3)),
    );
  }
  return stored;
}

/** The rig that the design's document would have, as this runtime plays it. It is for trying, and has no pointers. */
export function rigWith(rig: Rig, design: Design, runtime: Runtime): Rig {
  const worlds = restWorld(rig.skeleton);
  const groups = design.groups.map(({ name, bumpers }, g): ColliderGroup => {
    const colliders = bumpers.map((bumper, b) => ({
      id: `fit ${g} ${b}`,
      pointer: '',
      node: bumper.node,
      shape: shapeOf(bumper, worlds[bumper.node], radiusScale(worlds[bumper.node], runtime, false)),
    }));
    return { id: `fit ${g}`, pointer: '', name, colliders };
  });
  const springs = new Map(
    rig.chains.map(({ spring }) => [
      spring,
      { ...spring, groups: [...spring.groups, ...groups.filter((_, g) => design.groups[g].users.includes(spring.id))] },
    ]),
  );
  const radii = storedRadii(rig, design);
  const withRadius = (joint: Joint): Joint => {
    const { settings } = joint;
    return radii.has(settings)
      ? { ...joint, settings: { ...settings, values: { ...settings.values, hitRadius: radii.get(settings) } } }
      : joint;
  };
  return {
    ...rig,
    springs: [...springs.values()],
    chains: rig.chains.map((chain) => ({
      ...chain,
      spring: springs.get(chain.spring) as Spring,
      joints: chain.joints.map(withRadius),
    })),
    colliders: [...rig.colliders, ...groups.flatMap(({ colliders }) => colliders)],
    groups: [...rig.groups, ...groups],
  };
}

/**
 * UniVRM scales a collider's radius with its node and three-vrm does not, so on a scaled bone no radius suits both.
 * There the colliders go on an appended node that undoes the scale.
 */
export function applyDesign(doc: VrmDocument, design: Design): VrmDocument {
  const { rig } = doc;
  const tuned = setValues(
    doc,
    [...storedRadii(rig, design)].map(([settings, hitRadius]) => [settings, { hitRadius }]),
  );
  return restructure(tuned, (draft) => {
    const colliderNode = colliderNodes(draft, rig.skeleton);
    function carrierOf(node: number) {
      const world = restWorld(rig.skeleton)[node];
      const size = worldScaleOf(rig.skeleton, node);
      if (Math.abs(size - 1) < 0.03) return { node, world };
      const scale = multiplyScalar([1, 1, 1], roundToFloat(1 / size));
      return {
        node: colliderNode(node, scale[0]),
        world: multiply(world, compose({ translation: [0, 0, 0], rotation: IDENTITY_QUAT, scale })),
      };
    }
    for (const { name, bumpers, users } of design.groups) {
      const springs = users.map((id) => itemWith(draft.springs, id));
      for (const members of groupBy(bumpers, ({ node }) => (draft.version === '0.x' ? node : 0)).values()) {
        const group = newGroup(draft, name, carrierOf(members[0].node).node, springs);
        for (const bumper of members)
          newCollider(draft, carrierOf(bumper.node).node, shapeOf(bumper, carrierOf(bumper.node).world, 1), [group]);
      }
    }
  });
}
