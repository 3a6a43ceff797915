// Where texture alpha cuts a material away.

import { convertIndexedToRgb, decode, hasPngSignature } from 'fast-png';
import { unpackGlb } from '../support/files.ts';

export interface Material {
  name: string;
  /** Whether anything is drawn at these texture coordinates. */
  isDrawn(u: number, v: number): boolean;
}

interface MaterialJson {
  name?: string;
  alphaMode?: string;
  alphaCutoff?: number;
  pbrMetallicRoughness?: {
    baseColorFactor?: number[];
    baseColorTexture?: {
      index: number;
      extensions?: { KHR_texture_transform?: { offset?: number[]; scale?: number[] } };
    };
  };
}

type Sampler = (u: number, v: number) => number;

/** The default of glTF's MASK mode. It also serves for BLEND, where fainter parts hide little. */
const CUTOFF = 0.5;
const OPAQUE: Sampler = () => 1;

/** Alpha from 0 to 1 at the nearest texel, with the picture repeated. A JPEG has none. */
function alphaOf(picture: Uint8Array): Sampler {
  if (!hasPngSignature(picture)) return OPAQUE;
  const png = decode(picture);
  const { width, height, palette } = png;
  const channels = palette ? palette[0].length : png.channels;
  if (channels % 2 === 1) return OPAQUE;
  const data = palette ? convertIndexedToRgb(png) : png.data;
  const full = png.depth === 16 ? 65535 : 255;
  const texel = (at: number, count: number) => Math.min(count - 1, Math.floor((at - Math.floor(at)) * count));
  return (u, v) => data[(texel(v, height) * width + texel(u, width) + 1) * channels - 1] / full;
}

/** The file's materials, by index. */
export function readMaterials(bytes: Uint8Array): Material[] {
  const { json, chunks } = unpackGlb(bytes);
  const samplers = new Map<number, Sampler>();
  function samplerOf(texture = -1): Sampler {
    const view = json.images?.[json.textures?.[texture]?.source]?.bufferView;
    if (view === undefined) return OPAQUE;
    const { byteOffset = 0, byteLength } = json.bufferViews[view];
    const sampler = samplers.get(view) ?? alphaOf(chunks[0].data.subarray(byteOffset, byteOffset + byteLength));
    samplers.set(view, sampler);
    return sampler;
  }
  const materials: MaterialJson[] = json.materials ?? [];
  return materials.map(({ name = '', alphaMode = 'OPAQUE', alphaCutoff = CUTOFF, pbrMetallicRoughness }) => {
    if (alphaMode === 'OPAQUE') return { name, isDrawn: () => true };
    const { baseColorFactor, baseColorTexture } = pbrMetallicRoughness ?? {};
    const { offset = [0, 0], scale = [1, 1] } = baseColorTexture?.extensions?.KHR_texture_transform ?? {};
    const [alpha, factor] = [samplerOf(baseColorTexture?.index), baseColorFactor?.[3] ?? 1];
    const cutoff = alphaMode === 'MASK' ? alphaCutoff : CUTOFF;
    return { name, isDrawn: (u, v) => factor * alpha(offset[0] + scale[0] * u, offset[1] + scale[1] * v) >= cutoff };
  });
}
