// Tells a motion's format from its first bytes. It is apart from the readers, which load on demand.

import { decodeText } from '../util/text.ts';

const SIGNATURES = {
  bvh: /^\s*HIERARCHY/i,
  fbx: /^(Kaydara FBX|\s*; FBX)/,
  vmd: /^Vocaloid Motion Data/,
};

/** Nothing for glTF, and for what is no motion. */
export function formatOf(bytes: Uint8Array): keyof typeof SIGNATURES | undefined {
  const start = decodeText(bytes.subarray(0, 256));
  return (['bvh', 'fbx', 'vmd'] as const).find((format) => SIGNATURES[format].test(start));
}
