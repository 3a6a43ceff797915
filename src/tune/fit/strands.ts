// What a fit knows of the chains before it tries anything: how wide they are, where they hang, and what they reach.

import type { Runtime } from '../../sim/runtimes.ts';
import { effectiveValues } from '../../sim/runtimes.ts';
import { MATRIX } from '../../sim/solver/memory.ts';
import type { Solver } from '../../sim/solver/solver.ts';
import { groupBy } from '../../util/group-by.ts';
import type { Vec3 } from '../../util/math.ts';
import { add, distance, positionOf, transformPoint } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import { spreadOf } from '../../util/statistics.ts';
import type { Joint, Rig, Spring } from '../../vrm/rig.ts';
import { collidersOf, rootOf } from '../../vrm/rig.ts';
import { restWorld } from '../../vrm/skeleton.ts';
import type { Anatomy } from '../clipping/anatomy.ts';
import { PLACEMENT, through } from '../clipping/posed-body.ts';
import type { Recording } from '../clipping/recording.ts';
import { tailOnBone } from '../driving-joints.ts';
import { boneLength } from '../rigging/starting-points.ts';
import { colliderAtRest } from '../world-colliders.ts';
import type { Bumper } from './design.ts';
import { distanceTo } from './design.ts';

export interface Bead {
  joint: Joint;
  /** The tail, settled in the rest pose. */
  tail: Vec3;
  /** Metres from the bone to the edge of its mesh. */
  width: number;
  /** The author's hit radius in world metres, and the gap that it leaves to their nearest collider. */
  hitRadius: number;
  gap: number;
}

export interface Strand {
  spring: Spring;
  beads: Bead[];
  /** For each of its chains: the part that it hangs from, its first joint at rest, and its length. */
  roots: { part: number; point: Vec3; reach: number }[];
}

/** The author's colliders that a spring meets, apart from planes and inside shapes. */
export function authorBumpers(rig: Rig, spring: Spring, runtime: Runtime): Bumper[] {
  return collidersOf(spring).flatMap((collider) => {
    const { start, span, radius, inside, normal } = colliderAtRest(rig, collider, runtime);
    return !collider.shape || normal || inside
      ? []
      : { node: collider.node, from: start, to: add(start, span), radius };
  });
}

/** `solver` holds the rig's chains, settled. */
export function strandsOf(rig: Rig, anatomy: Anatomy, solver: Solver): Strand[] {
  const { runtime, bones } = solver.plan;
  const worlds = restWorld(rig.skeleton);
  const tails = new Map(bones.map(({ node }, bone) => [node, solver.tail(bone)]));
  const meshes = groupBy(anatomy.vertices.keys(), (i) => anatomy.heads[i]);

  function widthOf(joint: Joint): number | undefined {
    const bone = {
      node: joint.node,
      from: positionOf(worlds[joint.node]),
      to: transformPoint(worlds[joint.node], tailOnBone(rig, joint)),
      radius: 0,
    };
    const spans = meshes
      .get(joint.node)
      ?.map((i) =>
        distanceTo(bone, [...anatomy.rest.subarray(3 * anatomy.vertices[i], 3 * anatomy.vertices[i] + 3)] as Vec3),
      );
    return spans?.sort((a, b) => a - b)[Math.floor(0.7 * spans.length)];
  }

  return [...groupBy(rig.chains, ({ spring }) => spring)].map(([spring, chains]) => {
    const bumpers = authorBumpers(rig, spring, runtime);
    const beads = chains.flatMap(({ joints }) => {
      const widths = joints.map(widthOf);
      return joints.flatMap((joint, i) => {
        const tail = tails.get(joint.node);
        if (!tail) return [];
        // The radius is tested at the tail, where this bone's mesh meets the next one's.
        const near = [widths[i], widths[i + 1]].filter((width) => width !== undefined);
        const { hitRadius } = effectiveValues(joint.settings.values, runtime);
        const gap = bumpers.reduce(
          (lowest, bumper) => Math.min(lowest, distanceTo(bumper, tail) - hitRadius),
          Infinity,
        );
        return { joint, tail, width: near.length > 0 ? spreadOf(near).mean : (widths[i - 1] ?? 0), hitRadius, gap };
      });
    });
    const roots = chains.map((chain) => ({
      part: anatomy.partOf[rootOf(chain)],
      point: positionOf(worlds[rootOf(chain)]),
      reach: chain.joints.reduce((sum, joint) => sum + boneLength(rig, joint), 0),
    }));
    return { spring, beads, roots };
  });
}

/** Tells how near a point of the body comes to a strand's reach in these motions. Negative is within it. */
export function reachFinder(recordings: Recording[]) {
  const frames = recordings.flatMap(({ steps }) => steps.flatMap(({ placements }) => (placements ? [placements] : [])));
  const few = frames.filter((_, i) => i % Math.ceil(frames.length / 60) === 0);
  const paths = memo((_: Strand['roots'][number]) => new Map<number, Vec3[]>());
  return ({ roots }: Strand, part: number, point: Vec3): number => {
    let lowest = Infinity;
    for (const root of roots) {
      const path =
        paths(root).get(part) ??
        few.map((placements) => {
          return through(placements, part * PLACEMENT + MATRIX, through(placements, root.part * PLACEMENT, root.point));
        });
      paths(root).set(part, path);
      for (const place of path) lowest = Math.min(lowest, distance(place, point) - root.reach);
    }
    return lowest;
  };
}
