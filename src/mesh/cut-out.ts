// How a material's alpha cuts its mesh away, as three-vrm and UniVRM draw it.

import { itemAt } from '../vrm/accessors.ts';
import {
  asList,
  asObject,
  extensionOf,
  isObject,
  type Json,
  type JsonObject,
  readNumber,
  readText,
} from '../vrm/json.ts';

export interface CutOut {
  /** The least alpha that is drawn, and the factor on the texture's. */
  cutoff: number;
  factor: number;
  texture?: JsonObject;
  /** The texture's `texCoord`, `offset`, `scale` and `rotation`. */
  placing: JsonObject;
  /** MToon takes no notice of vertex colours. */
  usesVertexColours: boolean;
}

/** A blended surface counts as drawn from this alpha up. */
const BLEND_CUTOFF = 0.5;

const cutoffOf = (isBlended: boolean, stored: Json | undefined) =>
  isBlended ? BLEND_CUTOFF : (readNumber(stored) ?? 0.5);

/** In 0.x, a material's own shader and properties stand in place of what glTF says of it. */
function unityCutOut(json: JsonObject, properties: JsonObject, shader: string): CutOut | undefined {
  const [keywords, vectors] = [asObject(properties.keywordMap), asObject(properties.vectorProperties)];
  const isToon = shader === 'VRM/MToon';
  const isBlended = isToon ? !!keywords._ALPHABLEND_ON : shader.includes('Transparent');
  if (!isBlended && !(isToon ? keywords._ALPHATEST_ON : shader.includes('Cutout'))) return undefined;
  const [u = 0, v = 0, width = 1, height = 1] = asList(vectors._MainTex).map(readNumber);
  return {
    cutoff: cutoffOf(isBlended, asObject(properties.floatProperties)._Cutoff),
    factor: readNumber(asList(vectors._Color)[3]) ?? 1,
    texture: itemAt(json.textures, asObject(properties.textureProperties)._MainTex),
    // Unity counts v from the bottom.
    placing: { offset: [u, 1 - height - v], scale: [width, height] },
    usesVertexColours: false,
  };
}

/** Nothing for an opaque material. */
export function cutOutOf(json: JsonObject, index: number): CutOut | undefined {
  const properties = itemAt(extensionOf(json, 'VRMC_vrm') ? [] : extensionOf(json, 'VRM')?.materialProperties, index);
  const shader = readText(properties?.shader) ?? '';
  if (properties && /^VRM\/(MToon$|Unlit)/.test(shader)) return unityCutOut(json, properties, shader);
  const material = itemAt(json.materials, index) ?? {};
  if (material.alphaMode !== 'MASK' && material.alphaMode !== 'BLEND') return undefined;
  const { baseColorFactor, baseColorTexture } = asObject(material.pbrMetallicRoughness);
  return {
    cutoff: cutoffOf(material.alphaMode === 'BLEND', material.alphaCutoff),
    factor: readNumber(asList(baseColorFactor)[3]) ?? 1,
    texture: itemAt(json.textures, asObject(baseColorTexture).index),
    placing: { ...asObject(baseColorTexture), ...extensionOf(baseColorTexture, 'KHR_texture_transform') },
    usesVertexColours: !extensionOf(material, 'VRMC_materials_mtoon'),
  };
}

/** A texture's image. The viewport draws a WebP before its fallback. AVIF and KTX2 have no decoder here, so they come last. */
export function imageOf(json: JsonObject, texture: JsonObject | undefined): JsonObject | undefined {
  const [webp, ...others] = ['EXT_texture_webp', 'EXT_texture_avif', 'KHR_texture_basisu'].map((name) =>
    extensionOf(texture, name),
  );
  return [webp, texture, ...others].map((each) => itemAt(json.images, each?.source)).find(Boolean);
}

/** The images whose alpha some material uses. */
export const cutOutImages = (json: JsonObject) =>
  new Set(
    asList(json.materials)
      .map((_, index) => imageOf(json, cutOutOf(json, index)?.texture))
      .filter(isObject),
  );
