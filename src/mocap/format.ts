// Tells a motion's format from its first bytes. It is apart from the readers, which load on demand.

const SIGNATURES = {
  bvh: /^\s*HIERARCHY/i,
  fbx: /^(Kaydara FBX|\s*; FBX)/,
  vmd: /^Vocaloid Motion Data/,
};

/** Nothing for glTF, and for what is no motion. */
export function formatOf(bytes: Uint8Array): keyof typeof SIGNATURES | undefined {
  const start = new TextDecoder().decode(bytes.subarray(0, 256));
  return (['bvh', 'fbx', 'vmd'] as const).find((format) => SIGNATURES[format].test(start));
}
