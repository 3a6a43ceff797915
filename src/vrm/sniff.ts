import type { Refusal } from './errors.ts';

const SIGNATURES: [RegExp, Refusal][] = [
  [/^version https:\/\/git-lfs/, 'lfs'],
  [/^\s*<(!doctype|!--|html|head|body|meta|script|\?xml)/i, 'html'],
  [/^PK[\s\S]*(v1model|\.vroid|data\.bin)/, 'vroid'],
  [/^PK/, 'zip'],
  [/^(Kaydara FBX|; FBX)/, 'fbx'],
  [/^(PMX |Pmd)/, 'pmx'],
];

/** Says what a file that is not glTF really is. */
export function sniff(bytes: Uint8Array): Refusal {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return 'unitypackage';
  const start = new TextDecoder().decode(bytes.subarray(0, 1024));
  return SIGNATURES.find(([signature]) => signature.test(start))?.[1] ?? 'unknown';
}
