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

const ARRAYS = { 5121: Uint8Array, 5123: Uint16Array };

/** An avatar whose hair and clothes never had bones: their weights are on the bone above, and nothing has a name. */
export function withoutBones(bytes: Uint8Array): Uint8Array {
  const { json, chunks } = unpackGlb(withoutSprings(bytes, { keepsNames: false }));
  const { VRM, VRMC_springBone } = unpackGlb(bytes).json.extensions;
  const humanBones = Object.values<{ node: number }>(
    (json.extensions.VRM ?? json.extensions.VRMC_vrm).humanoid.humanBones,
  );
  const parentOf = (node: number) =>
    json.nodes.findIndex(({ children }: { children?: number[] }) => children?.includes(node));
  const roots = new Set<number>(
    VRM?.secondaryAnimation.boneGroups.flatMap(({ bones }: { bones: number[] }) => bones) ??
      VRMC_springBone.springs.map(({ joints }: { joints: { node: number }[] }) => joints[0].node),
  );
  function carrierOf(node: number): number {
    const line = [node];
    while (parentOf(line.at(-1) as number) >= 0) line.push(parentOf(line.at(-1) as number));
    const top = line.findLastIndex((each) => roots.has(each));
    return top < 0 ? node : (line.slice(top + 1).find((each) => humanBones.some((bone) => bone.node === each)) ?? node);
  }
  const data = new Uint8Array(chunks[0].data);
  const done = new Set<number>();
  for (const { mesh, skin } of json.nodes.filter((node: { skin?: number }) => node.skin !== undefined)) {
    const { joints } = json.skins[skin];
    const slots = joints.map((node: number, slot: number) =>
      joints.includes(carrierOf(node)) ? joints.indexOf(carrierOf(node)) : slot,
    );
    for (const { attributes } of json.meshes[mesh].primitives) {
      const { JOINTS_0 } = attributes;
      if (JOINTS_0 === undefined || done.has(JOINTS_0)) continue;
      done.add(JOINTS_0);
      const { bufferView, byteOffset = 0, componentType, count } = json.accessors[JOINTS_0];
      const start = (json.bufferViews[bufferView].byteOffset ?? 0) + byteOffset;
      const stored = new ARRAYS[componentType as 5121](data.buffer, start, 4 * count);
      stored.set(stored.map((slot) => slots[slot]));
    }
  }
  for (const item of [...(json.materials ?? []), ...json.meshes]) item.name = undefined;
  return packGlb(json, [{ ...chunks[0], data }]);
}
