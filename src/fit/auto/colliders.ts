// Gives new springs a rigger's colliders: a named group on each part of the body, wired to the strands that can reach it.

import { drivingJoints, tailAtRest } from '../../measure/driving-joints.ts';
import { bodySpheres } from '../../rigging/body-spheres.ts';
import type { StrandKind } from '../../rigging/feels/parameters.ts';
import { offBone, SAFE_SHARE } from '../../rigging/off-bone.ts';
import { minDistance } from '../../rigging/reach.ts';
import { reparentShape } from '../../rigging/shapes.ts';
import { unscaledNodes } from '../../rigging/unscaled-node.ts';
import { colliderAtRest, distanceToAxis, type Solid } from '../../rigging/world-colliders.ts';
import { bodyOf } from '../../sim/body.ts';
import { hitRadiusScale, type Runtime } from '../../sim/runtimes.ts';
import { groupBy, spreadOf } from '../../util/arrays.ts';
import { clamp, distance, IDENTITY, positionOf, transformVector, type Vec3 } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { newCollider } from '../../vrm/edits/colliders.ts';
import { itemWith } from '../../vrm/edits/draft.ts';
import { newGroup, wire } from '../../vrm/edits/groups.ts';
import { restructure } from '../../vrm/edits/restructure.ts';
import { setValues } from '../../vrm/edits/set-values.ts';
import { type BoneClass, isBone } from '../../vrm/humanoid.ts';
import { type Chain, type Rig, rootOf, type Settings, type Values } from '../../vrm/rig.ts';
import { bodyBones, restWorld } from '../../vrm/skeleton.ts';
import { AUTO } from './parameters.ts';
import { isTuft } from './springs.ts';

/** `id` is for a group that the author made, which is used as it is. */
interface BodyGroup {
  id?: string;
  name: string;
  bone: string;
  solids: Solid[];
}

/** The bones that each kind meets if they rest near it, and those that a motion can bring to it from afar. */
const MEETS: Record<StrandKind, { near?: BoneClass[]; far?: BoneClass[] }> = {
  bangs: { near: ['head', 'neck'] },
  longHair: { near: ['head', 'trunk', 'shoulder', 'leg'], far: ['arm', 'hand'] },
  twinTail: { near: ['head', 'trunk', 'shoulder', 'leg'], far: ['arm', 'hand'] },
  ponytail: { near: ['head', 'trunk', 'shoulder', 'leg'], far: ['arm', 'hand'] },
  skirt: { near: ['leg', 'hips'] },
  coat: { near: ['leg', 'upperArm', 'chest', 'spine', 'hips'] },
  cape: { near: ['leg', 'upperArm', 'chest', 'spine', 'hips'] },
  sleeve: { far: ['chest', 'spine', 'hips', 'thigh'] },
  ribbon: { near: ['head', 'trunk', 'thigh'] },
  tail: { near: ['leg', 'spine', 'hips'] },
  ears: { near: ['head'] },
  bust: {},
};

/** The author's groups that lie on one part of the body, and new ones for the parts that have none. */
function groupsOnBody(doc: VrmDocument, runtime: Runtime): BodyGroup[] {
  const { rig } = doc;
  const own = rig.groups.flatMap(({ id, name, colliders, followsBroken, lacksNode }): BodyGroup[] => {
    const [bone, ...others] = new Set(
      colliders.map(({ node }) => !drivingJoints(rig)[node] && bodyBones(rig.skeleton)[node]),
    );
    const solids = colliders.map((collider) => colliderAtRest(rig, collider, runtime));
    const isPlain = !followsBroken && !lacksNode && solids.every(({ inside, normal }) => !inside && !normal);
    return bone && others.length === 0 && isPlain ? [{ id, name, bone, solids }] : [];
  });
  const { toFile } = bodyOf(rig);
  const added = bodySpheres(doc)
    .filter(({ bone }) => !own.some((group) => group.bone === bone))
    .map(({ spheres, ...group }) => ({
      ...group,
      solids: spheres.map(
        ({ center, radius }): Solid => ({
          start: transformVector(toFile, center),
          span: [0, 0, 0],
          radius,
        }),
      ),
    }));
  return [...own, ...added];
}

const gapTo = (solids: Solid[], point: Vec3) =>
  Math.min(...solids.map((solid) => distanceToAxis(solid, point) - solid.radius));

function canMeet(doc: VrmDocument, chain: Chain, kind: StrandKind, { bone, solids }: BodyGroup): boolean {
  const { rig } = doc;
  const root = rootOf(chain);
  const from = positionOf(restWorld(rig.skeleton)[root]);
  // A strand keeps about its modelled shape, so a curled one reaches less far than its length.
  const span = spreadOf(chain.joints.map((joint) => distance(from, tailAtRest(rig, joint)))).max;
  const node = rig.skeleton.humanBones.get(bone) as number;
  const { near = [], far = [] } = MEETS[isTuft(doc, chain, kind) ? 'bangs' : kind];
  return solids.some(
    ({ start, radius }) =>
      (isBone(bone, ...far) ||
        (isBone(bone, ...near) && distance(from, start) < span + radius + AUTO.slack * bodyOf(rig).headMetre)) &&
      minDistance(rig, from, root, start, node) < span + radius,
  );
}

/** Shrinks new spheres off the tails that rest in them, by as much on both sides of the body. */
function shrinkOffTails(rig: Rig, groups: BodyGroup[], tailsOf: (group: BodyGroup) => Vec3[]): void {
  const added = groups.filter(({ id }) => id === undefined);
  for (const twins of groupBy(added, ({ bone }) => bone.replace(/^(left|right)/, '')).values()) {
    const isTrunk = twins.length === 1;
    const shares = twins.map((group) =>
      group.solids.map((solid) => {
        const nearest = tailsOf(group).reduce((least, tail) => Math.min(least, distance(tail, solid.start)), Infinity);
        return clamp((nearest - AUTO.leastHitRadius * bodyOf(rig).headMetre) / solid.radius, AUTO.leastShrink, 1);
      }),
    );
    for (const { solids } of twins)
      for (const [i, solid] of solids.entries())
        solid.radius *= Math.min(...(isTrunk ? shares[0] : shares.map((own) => own[i])));
  }
}

/** `kinds` has each new chain's, by its id. */
export function withColliders(doc: VrmDocument, kinds: Map<string, StrandKind>, runtime: Runtime): VrmDocument {
  const { rig } = doc;
  const { skeleton } = rig;
  const groups = groupsOnBody(doc, runtime);
  const springs = [
    ...groupBy(
      rig.chains.filter(({ id }) => kinds.has(id)),
      ({ spring }) => spring.id,
    ),
  ].map(([id, chains]) => ({
    id,
    joints: chains.flatMap(({ joints }) => joints),
    tails: chains.flatMap(({ joints }) => joints.map((joint) => tailAtRest(rig, joint))),
    groups: groups.filter((group) =>
      chains.some((chain) => canMeet(doc, chain, kinds.get(chain.id) as StrandKind, group)),
    ),
  }));
  shrinkOffTails(rig, groups, (group) =>
    springs.flatMap((spring) => (spring.groups.includes(group) ? spring.tails : [])),
  );
  for (const group of groups.filter(({ id }) => id === undefined)) {
    const node = skeleton.humanBones.get(group.bone) as number;
    group.solids = group.solids.filter((solid) => offBone(rig, node, solid).share <= SAFE_SHARE);
  }
  // A strand that still rests inside a group was modelled so, and would be thrown out of it.
  for (const spring of springs)
    spring.groups = spring.groups.filter(({ solids }) => spring.tails.every((tail) => gapTo(solids, tail) > 0));

  const radii = springs.flatMap(({ joints, groups: used }) =>
    [...groupBy(joints, ({ settings }) => settings)].map(([settings, own]): [Settings, Values] => {
      const room = spreadOf(
        own.map((joint) =>
          gapTo(
            used.flatMap(({ solids }) => solids),
            tailAtRest(rig, joint),
          ),
        ),
      ).min;
      // A first radius grows with the square root of length. This makes it grow in step with the avatar.
      const wanted = (settings.values.hitRadius ?? 0) * Math.sqrt(bodyOf(rig).headMetre);
      const scale = hitRadiusScale(restWorld(skeleton)[own[0].node], runtime) || 1;
      return [settings, { hitRadius: Number((Math.min(wanted, AUTO.roomShare * room) / scale).toPrecision(2)) }];
    }),
  );

  return restructure(setValues(doc, radii), (draft) => {
    const carrierOf = unscaledNodes(draft, skeleton);
    for (const group of groups) {
      const users = springs
        .filter((spring) => spring.groups.includes(group))
        .map(({ id }) => itemWith(draft.springs, id));
      if (users.length === 0 || group.solids.length === 0) continue;
      if (group.id !== undefined) {
        wire(users, itemWith(draft.groups, group.id));
        continue;
      }
      const { node, world } = carrierOf(skeleton.humanBones.get(group.bone) as number);
      const item = newGroup(draft, group.name, node, users);
      for (const { start, radius } of group.solids) {
        const sphere = { kind: 'sphere', offset: start, radius: Number(radius.toPrecision(3)), inside: false } as const;
        newCollider(draft, node, reparentShape(sphere, IDENTITY, world, runtime), [item]);
      }
    }
  });
}
