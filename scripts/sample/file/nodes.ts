import type { Vector3 } from 'three';
import { at, round, type Triple, vec } from '../math.ts';
import { CHAINS } from '../rig/chains.ts';
import { type Bone, HUMANOID, ROOT } from '../rig/skeleton.ts';

/** The way that a file's figure faces along Z: 1 in VRM 1.0, and -1, after a half turn, in 0.x. */
export type Facing = 1 | -1;

/** Every bone, in the order of the file's nodes and of the skin's joints. */
export const BONES: Bone[] = [ROOT, ...HUMANOID, ...CHAINS.flatMap((chain) => chain.bones)].map((bone) => ({
  ...bone,
  position: vec(round(bone.position.x), round(bone.position.y), round(bone.position.z)),
}));

const INDICES = new Map(BONES.map((bone, index) => [bone.name, index]));

export function nodeIndex(name: string): number {
  const index = INDICES.get(name);
  if (index === undefined) throw new Error(`No bone is named ${name}`);
  return index;
}

export const turned = ({ x, y, z }: Vector3, facing: Facing): Triple => [x * facing, y, z * facing];

/** Takes a point from model space to a bone's own space in the file. */
export function localTo(bone: string, point: Vector3, facing: Facing): Triple {
  const [x, y, z] = turned(point.clone().sub(at(BONES, nodeIndex(bone)).position), facing);
  return [round(x), round(y), round(z)];
}

export const boneNodes = (facing: Facing): object[] =>
  BONES.map(({ name, parent, position }) => {
    const children = BONES.filter((bone) => bone.parent === name).map((bone) => nodeIndex(bone.name));
    return {
      name,
      translation: parent === undefined ? undefined : localTo(parent, position, facing),
      children: children.length > 0 ? children : undefined,
    };
  });
