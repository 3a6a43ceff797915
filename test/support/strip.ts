// An avatar as it would come from a converter: with its bones and weights, and no springs.
import { packGlb, unpackGlb } from './files.ts';

export function withoutSprings(bytes: Uint8Array, { keepsNames = true } = {}): Uint8Array {
  const { json, chunks } = unpackGlb(bytes);
  delete json.extensions.VRMC_springBone;
  if (json.extensions.VRM) json.extensions.VRM.secondaryAnimation = { boneGroups: [], colliderGroups: [] };
  json.extensionsUsed = json.extensionsUsed?.filter((name: string) => !name.startsWith('VRMC_springBone'));
  if (!keepsNames) for (const [index, node] of json.nodes.entries()) node.name = `Bone.${index}`;
  return packGlb(json, chunks);
}
