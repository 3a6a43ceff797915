import { packGlb, unpackGlb } from './files.ts';
import { line, tubeAvatar } from './tubes.ts';

/** A VRM 1.0 avatar with 22 springs of 12 joints. Two of them move no mesh. */
export function overBudget() {
  const strands = Array.from({ length: 22 }, (_, n) => {
    const points = Array.from({ length: 13 }, (_, i) => [0.12 * Math.cos(n), 1.55 - 0.025 * i, 0.12 * Math.sin(n)]);
    return line(`${n}-`, 'head', points).map((bone, i) => (n < 20 && i < 11 ? bone : { ...bone, to: undefined }));
  });
  const { bytes, nodeOf } = tubeAvatar('1.0', strands.flat());
  const { json, chunks } = unpackGlb(bytes);
  const springs = strands.map((bones, n) => ({
    name: n < 20 ? 'Hair' : 'Spare',
    joints: bones.map(({ name }) => ({ node: nodeOf(name), stiffness: 1, dragForce: 0.5 })),
  }));
  json.extensionsUsed.push('VRMC_springBone');
  json.extensions.VRMC_springBone = { specVersion: '1.0', springs };
  return new Uint8Array(packGlb(json, chunks));
}
