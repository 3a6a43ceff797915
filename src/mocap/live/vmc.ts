// The Virtual Motion Capture protocol: OSC messages, each with one bone's local transform in Unity's space.

import { fromBuffer, type OscPacketOutput } from 'osc-min';
import { HUMAN_BONES } from '../humanoid.ts';
import type { VmcTransforms } from './vmc-pose.ts';

/** Unity counts a thumb's bones as it does a finger's. */
const unityName = (bone: string) =>
  bone.replace('ThumbProximal', 'ThumbIntermediate').replace('Metacarpal', 'Proximal');
const BONE_OF = new Map(HUMAN_BONES.map((bone) => [unityName(bone).toLowerCase(), bone]));

/** Metres. No stage is this large. */
const FURTHEST = 1e4;

/**
 * Writes a packet's transforms over the earlier ones, and tells whether it had a bone. Anything else in it is ignored,
 * so `transforms` never has more than the humanoid's bones and the root.
 */
export function readPacket(bytes: Uint8Array, transforms: VmcTransforms): boolean {
  const waiting: OscPacketOutput[] = [];
  try {
    waiting.push(fromBuffer(bytes));
  } catch {
    return false;
  }
  let hasBone = false;
  for (let packet = waiting.pop(); packet; packet = waiting.pop()) {
    if (packet.oscType === 'bundle') {
      waiting.push(...packet.elements.toReversed());
      continue;
    }
    const [name, ...rest] = packet.args.slice(0, 8).map((arg) => ('value' in arg ? arg.value : undefined));
    const numbers = rest.filter((value): value is number => typeof value === 'number' && Math.abs(value) < FURTHEST);
    const bone = packet.address === '/VMC/Ext/Bone/Pos' && typeof name === 'string' && BONE_OF.get(name.toLowerCase());
    const key = packet.address === '/VMC/Ext/Root/Pos' ? 'root' : bone;
    if (!key || numbers.length < 7) continue;
    transforms[key] = numbers;
    hasBone ||= key !== 'root';
  }
  return hasBone;
}
