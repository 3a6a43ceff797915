// Lighten: unwires the groups that a spring can never touch, and removes what nothing uses.

import { drivingJoints } from '../../measure/driving-joints.ts';
import { bodyOf } from '../../sim/body.ts';
import { costOf } from '../../sim/cost.ts';
import { buildPlan } from '../../sim/plan.ts';
import { restPose } from '../../sim/pose.ts';
import { DEFAULT_RUNTIME, distinctRuntimes, type RuntimeName } from '../../sim/runtimes.ts';
import { BONE, HIT_RADIUS, LENGTH } from '../../sim/solver/memory.ts';
import { Solver } from '../../sim/solver/solver.ts';
import { groupBy } from '../../util/arrays.ts';
import { add, distance, length, multiplyScalar, positionOf } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { deleteItems } from '../../vrm/edits/remove.ts';
import { restructure } from '../../vrm/edits/restructure.ts';
import { isOnArm } from '../../vrm/humanoid.ts';
import type { Collider, Rig } from '../../vrm/rig.ts';
import { collidersOf, rootOf } from '../../vrm/rig.ts';
import { bodyBones, pathToRoot, restWorld } from '../../vrm/skeleton.ts';
import { minDistance } from '../reach.ts';
import { isSolid } from '../shapes.ts';
import { collidersAtRest } from '../world-colliders.ts';
import { unusedWires, type Wire } from './unused-wires.ts';

/** A spring and a collider group that it uses. */
export interface Pair {
  springId: string;
  groupId: string;
}

export interface Lightening {
  /**
   * A pair with `isArm` is only untouched in the built-in motions, and goes if the user ticks it. The others are out of
   * reach. `tests` is the pair's share of `collisionTests`.
   */
  idle: (Pair & { isArm: boolean; tests: number })[];
  /** Groups and colliders that no spring uses. */
  unused: string[];
}

/**
 * three-vrm measures a bone up to where its tail was a step ago, so it grows by what its head has moved. The allowance
 * is this share of the body's size and the chain's length: on a usual avatar 9 cm or more, or 5 m/s at 60 steps a second.
 */
const STRETCH = 0.1;
/** A capsule is taken as this many balls. */
const PIECES = 4;

/** Pairs of a joint and a collider that an app tests at every step. */
export const collisionTests = (rig: Rig) => costOf(rig, buildPlan(rig, DEFAULT_RUNTIME)).tests;

const isOnChain = (rig: Rig, { node }: Collider) => drivingJoints(rig)[node] !== undefined;
/** A plane or an inside shape acts at any distance. */
const confines = ({ shape }: Collider) => shape !== undefined && !isSolid(shape);

/** Tells whether a wire is out of reach, with the lengths and radii that this runtime takes. */
function reachIn(rig: Rig, runtime: RuntimeName): (wire: Wire) => boolean {
  const { skeleton } = rig;
  const rest = restPose(skeleton);
  const { plan, memory } = new Solver(rig, buildPlan(rig, runtime), rest);
  const solids = new Map(collidersAtRest(rig, plan.runtime).map((solid, index) => [rig.colliders[index], solid]));
  const placeOf = (node: number) => positionOf(restWorld(skeleton)[node]);
  const balls = [...groupBy(plan.bones.entries(), ([, { chain }]) => rig.chains[chain])].map(([chain, bones]) => {
    const root = rootOf(chain);
    const reach = bones.reduce((most, [index, { node }]) => {
      const line = pathToRoot(skeleton, node);
      if (!line.includes(root)) return Infinity;
      const toHead = line
        .slice(0, line.indexOf(root))
        .reduce((sum, at, i) => sum + distance(placeOf(at), placeOf(line[i + 1])), 0);
      return Math.max(
        most,
        toHead + memory.bones[index * BONE + LENGTH] + Math.abs(memory.bones[index * BONE + HIT_RADIUS]),
      );
    }, 0);
    const stretch = plan.runtime.length === 'measured' ? STRETCH * (bodyOf(rig).size + reach) : 0;
    return { spring: chain.spring, center: placeOf(root), anchor: skeleton.nodes[root].parent, reach: reach + stretch };
  });
  const bySpring = groupBy(balls, ({ spring }) => spring);
  return ({ spring, group }) =>
    (bySpring.get(spring) ?? []).every(({ center, anchor, reach }) =>
      group.colliders.every((collider) => {
        const solid = solids.get(collider);
        if (!solid) return false;
        const { start, span, radius } = solid;
        return Array.from({ length: length(span) > 0 ? PIECES : 1 }).every((_, i) => {
          const least = minDistance(
            rig,
            add(start, multiplyScalar(span, (i + 0.5) / PIECES)),
            collider.node,
            center,
            anchor,
          );
          return least > reach + Math.abs(radius) + length(span) / (2 * PIECES);
        });
      }),
    );
}

function unusedIn(rig: Rig): string[] {
  // three-vrm makes a 0.x collider on a chain into a joint, so even an unused one changes how that chain swings.
  const matters = (collider: Collider) => rig.version === '0.x' && isOnChain(rig, collider);
  const wired = new Set(rig.springs.flatMap(({ groups }) => groups));
  const groups = new Set(rig.groups.filter((group) => !wired.has(group) && !group.colliders.some(matters)));
  const held = new Set(rig.groups.flatMap((group) => (groups.has(group) ? [] : group.colliders)));
  return [...groups, ...rig.colliders.filter((collider) => !held.has(collider))].map(({ id }) => id);
}

/** It plays the built-in motions for the arms' groups, so it belongs in the Worker. */
export function lighteningOf({ rig }: VrmDocument, withArms = true): Lightening {
  const wires = rig.springs.flatMap((spring) =>
    [...new Set(spring.groups)]
      .filter(
        ({ colliders }) => colliders.length > 0 && !colliders.some((each) => confines(each) || isOnChain(rig, each)),
      )
      .map((group) => ({ spring, group })),
  );
  const isArmWire = ({ group }: Wire) => group.colliders.some(({ node }) => isOnArm(bodyBones(rig.skeleton)[node]));
  const isBeyond = distinctRuntimes(rig.version).map((runtime) => reachIn(rig, runtime));
  // In UniVRM a plane or an inside shape can push a tail past its bone's length.
  const beyond = wires.filter(
    (wire) => !isArmWire(wire) && !collidersOf(wire.spring).some(confines) && isBeyond.every((holds) => holds(wire)),
  );
  const joints = new Map(
    costOf(rig, buildPlan(rig, DEFAULT_RUNTIME)).springs.map(({ spring, joints }) => [spring, joints]),
  );
  return {
    idle: [...beyond, ...unusedWires(rig, withArms ? wires.filter(isArmWire) : [])].map(({ spring, group }) => ({
      springId: spring.id,
      groupId: group.id,
      isArm: isArmWire({ spring, group }),
      tests:
        (joints.get(spring) ?? 0) *
        spring.groups.flatMap((each) => (each === group ? each.colliders.filter(({ shape }) => shape) : [])).length,
    })),
    unused: unusedIn(rig),
  };
}

/** Unwires these pairs, and then removes what nothing uses. */
export function lighten(doc: VrmDocument, pairs: Pair[]): VrmDocument {
  const cut = new Set(pairs.map(({ springId, groupId }) => `${springId} ${groupId}`));
  const unwired = restructure(doc, ({ springs }) => {
    for (const spring of springs) spring.groups = spring.groups.filter(({ id }) => !cut.has(`${spring.id} ${id}`));
  });
  return deleteItems(unwired, unusedIn(unwired.rig));
}
