// A file as three.js loads it, and what its JSON says of the humanoid and the springs.

import { VRMNodeConstraintLoaderPlugin, type VRMNodeConstraintManager } from '@pixiv/three-vrm-node-constraint';
import { Matrix4, type Object3D, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { packGlb, unpackGlb } from '../support/files.ts';
import { HIPS_HEIGHT } from './motions.ts';

export interface Avatar {
  scene: Object3D;
  /** By glTF node index. */
  nodes: Object3D[];
  bones: Map<string, Object3D>;
  /** The nodes that springs turn, each with the name of a spring that turns it. */
  joints: Map<Object3D, string>;
  constraints?: VRMNodeConstraintManager;
  colliders: number;
  /** From the file's space to body space, where the figure faces +Z and its hips rest at 0.9 m. */
  toBody: Matrix4;
}

type Springs = Pick<Avatar, 'bones' | 'joints' | 'colliders'>;

interface VersionOne {
  VRMC_vrm: { humanoid: { humanBones: Record<string, { node: number }> } };
  VRMC_springBone?: { springs?: { name?: string; joints: { node: number }[] }[]; colliders?: unknown[] };
}

interface VersionZero {
  humanoid: { humanBones: { bone: string; node: number }[] };
  secondaryAnimation?: {
    boneGroups?: { comment?: string; bones?: number[] }[];
    colliderGroups?: { colliders?: unknown[] }[];
  };
}

function readVersionOne({ VRMC_vrm, VRMC_springBone }: VersionOne, nodes: Object3D[]): Springs {
  const { springs = [], colliders = [] } = VRMC_springBone ?? {};
  return {
    bones: new Map(Object.entries(VRMC_vrm.humanoid.humanBones).map(([bone, { node }]) => [bone, nodes[node]])),
    joints: new Map(
      springs.flatMap(({ name = '', joints }) => joints.slice(0, -1).map(({ node }) => [nodes[node], name])),
    ),
    colliders: colliders.length,
  };
}

function readVersionZero({ humanoid, secondaryAnimation }: VersionZero, nodes: Object3D[]): Springs {
  const { boneGroups = [], colliderGroups = [] } = secondaryAnimation ?? {};
  const joints = new Map<Object3D, string>();
  for (const { comment = '', bones = [] } of boneGroups) {
    for (const root of bones) nodes[root]?.traverse((joint) => joints.set(joint, comment));
  }
  return {
    bones: new Map(humanoid.humanBones.filter(({ node }) => nodes[node]).map(({ bone, node }) => [bone, nodes[node]])),
    joints,
    colliders: colliderGroups.flatMap(({ colliders = [] }) => colliders).length,
  };
}

/** Where a humanoid bone is now, in the file's space. */
export function placeOf(bones: Avatar['bones'], name: string): Vector3 {
  const bone = bones.get(name);
  if (!bone) throw new Error(`The judge needs a humanoid with the bone ${name}.`);
  return bone.getWorldPosition(new Vector3());
}

export async function loadAvatar(bytes: Uint8Array): Promise<Avatar> {
  const { json, chunks } = unpackGlb(bytes);
  // Node cannot decode pictures for three.js, so each material keeps only its index.
  const materials = json.materials?.map((_: unknown, index: number) => ({ extras: { index } }));
  const bare = packGlb({ ...json, materials, images: undefined, textures: undefined }, chunks);
  const loader = new GLTFLoader().register((parser) => new VRMNodeConstraintLoaderPlugin(parser));
  const { scene, parser, userData } = await loader.parseAsync(bare.buffer, '');
  const nodes: Object3D[] = await parser.getDependencies('node');
  scene.updateMatrixWorld(true);

  const { extensions } = json;
  const springs = extensions.VRMC_vrm ? readVersionOne(extensions, nodes) : readVersionZero(extensions.VRM, nodes);
  const scale = HIPS_HEIGHT / placeOf(springs.bones, 'hips').y;
  const facing = Math.sign(placeOf(springs.bones, 'leftUpperLeg').x - placeOf(springs.bones, 'rightUpperLeg').x);
  const toBody = new Matrix4().makeScale(facing * scale, scale, facing * scale);
  return { scene, nodes, ...springs, constraints: userData.vrmNodeConstraintManager ?? undefined, toBody };
}
