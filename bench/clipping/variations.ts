// Changed copies of an avatar, so that the fit is scored on more than the few real files that it was written against.

import { packGlb, unpackGlb } from '../../test/support/files.ts';

interface Node {
  name?: string;
  translation?: number[];
  scale?: number[];
}

/** A 0.x bone group, a 1.0 spring or a 1.0 joint. */
interface Spring {
  bones?: number[];
  joints?: (Spring & { node: number })[];
  colliderGroups?: number[];
  stiffiness?: number;
  stiffness?: number;
  dragForce?: number;
  gravityPower?: number;
}

/** The parts of a file's JSON that are changed in place, the same for both versions. */
interface Parts {
  nodes: Node[];
  roots: Node[];
  bone(name: string): Node;
  springs: Spring[];
  /** The object that holds the springs and colliders. */
  holder: { colliders?: unknown; colliderGroups?: unknown };
}

const SIDES = ['left', 'right'];
const times = (vector: number[], factor: number) => vector.map((value) => value * factor);

function setValues({ springs }: Parts, stiffnessFactor: number, dragForce: number, addedGravity: number) {
  for (const values of springs.flatMap((spring): Spring[] => spring.joints ?? [spring])) {
    const key = values.bones ? 'stiffiness' : 'stiffness';
    values[key] = (values[key] ?? 1) * stiffnessFactor;
    values.dragForce = dragForce;
    values.gravityPower = (values.gravityPower ?? 0) + addedGravity;
  }
}

function resize({ roots }: Parts, factor: number) {
  for (const root of roots) {
    root.translation = times(root.translation ?? [0, 0, 0], factor);
    root.scale = times(root.scale ?? [1, 1, 1], factor);
  }
}

/** The hips are raised by as much as the legs grow, so the feet stay on the floor. */
function stretchLegs({ bone }: Parts, factor: number) {
  let grown = 0;
  for (const node of SIDES.flatMap((side) => [bone(`${side}LowerLeg`), bone(`${side}Foot`)])) {
    grown += ((factor - 1) * Math.hypot(...(node.translation ?? []))) / SIDES.length;
    node.translation = times(node.translation ?? [0, 0, 0], factor);
  }
  const [x, y, z] = bone('hips').translation ?? [0, 0, 0];
  bone('hips').translation = [x, y + grown, z];
}

/** Takes away a skirt's first chain, or the first of all where there is no skirt. Its mesh then stays still. */
function dropChain({ nodes, springs }: Parts) {
  const roots = springs.flatMap(({ bones, joints }) => bones ?? joints?.[0].node ?? []);
  const dropped = roots.find((root) => /skirt/i.test(nodes[root].name ?? '')) ?? roots[0];
  for (const spring of springs) spring.bones &&= spring.bones.filter((root) => root !== dropped);
  const kept = springs.filter(({ bones, joints }) => (bones ? bones.length > 0 : joints?.[0].node !== dropped));
  springs.splice(0, springs.length, ...kept);
}

export const VARIATIONS: Record<string, (parts: Parts) => void> = {
  'soft springs': (parts) => setValues(parts, 0.5, 0.2, 0),
  'long legs': (parts) => stretchLegs(parts, 1.15),
  'no colliders'({ springs, holder }) {
    for (const spring of springs) spring.colliderGroups = spring.bones && [];
    holder.colliderGroups = holder.colliders ? undefined : [];
    holder.colliders = undefined;
  },
  'half the size': (parts) => resize(parts, 0.5),
  'a chain fewer': dropChain,
  'big head, short legs'(parts) {
    parts.bone('head').scale = times(parts.bone('head').scale ?? [1, 1, 1], 1.25);
    stretchLegs(parts, 0.85);
  },
  'heavy springs': (parts) => setValues(parts, 1.2, 0.6, 0.25),
  'three times the size': (parts) => resize(parts, 3),
};

export function vary(bytes: Uint8Array, variation: string): Uint8Array {
  const { json, chunks } = unpackGlb(bytes);
  const { VRM, VRMC_vrm, VRMC_springBone } = json.extensions;
  const holder = VRMC_springBone ?? VRM.secondaryAnimation;
  const entryOf = (name: string) =>
    VRMC_vrm?.humanoid.humanBones[name] ?? VRM.humanoid.humanBones.find(({ bone }: { bone: string }) => bone === name);
  VARIATIONS[variation]({
    nodes: json.nodes,
    roots: json.scenes[json.scene ?? 0].nodes.map((root: number) => json.nodes[root]),
    bone: (name) => json.nodes[entryOf(name).node],
    springs: holder.springs ?? holder.boneGroups,
    holder,
  });
  return packGlb(json, chunks);
}
