// Where the surface is drawn, and where a material's alpha cuts it away.

import { sumBy } from '../util/arrays.ts';
import { memo } from '../util/memo.ts';
import { imageBytes, itemAt, readAttribute } from '../vrm/accessors.ts';
import type { Source } from '../vrm/document.ts';
import { asList, asObject, extensionOf, type JsonObject, readNumber } from '../vrm/json.ts';
import { enforce } from '../vrm/limits.ts';
import { type AlphaMap, alphaMapOf, alphaSizeOf } from './png-alpha.ts';
import { surfaceOf } from './surface.ts';

/** A map, and the least value in it that is drawn. */
interface Mask extends AlphaMap {
  cutoff: number;
  /** For u and v: whether coordinates past the edge repeat the edge. */
  clamps: boolean[];
}

/** A blended surface counts as drawn from this alpha up. */
const BLEND_CUTOFF = 0.5;
const CLAMP_TO_EDGE = 33071;
const INVISIBLE: Mask = { width: 1, height: 1, alpha: new Uint8Array(1), cutoff: 1, clamps: [] };
/** A triangle is sampled on a grid with this many steps along an edge to tell if any of it is drawn. */
const SAMPLE_STEPS = 5;

export class Opacity {
  /** For each triangle, its material, and its mask unless it is opaque. */
  readonly materials: (JsonObject | undefined)[] = [];
  private readonly masks: (Mask | undefined)[] = [];
  /** Six texture coordinates for each triangle. */
  private readonly uvs: Float32Array;

  constructor(source: Source) {
    const { json } = source;
    const { primitives, triangles } = surfaceOf(source);
    this.uvs = new Float32Array(2 * triangles.length);
    const images = new Set(asList(json.materials).map((material) => alphaImageOf(source, asObject(material))));
    enforce(
      'alphaPixels',
      sumBy(images, (image) => (image ? alphaSizeOf(imageBytes(source, image)).pixels : 0)),
    );
    const mapOf = memo((image: JsonObject) => alphaMapOf(imageBytes(source, image)));
    const maskFor = memo((material: JsonObject) => maskOf(source, material, mapOf));
    const coordinates = new Map<string, ArrayLike<number> | undefined>();

    for (const range of primitives) {
      const mesh = itemAt(json.meshes, itemAt(json.nodes, range.node)?.mesh);
      const primitive = itemAt(mesh?.primitives, range.primitive) ?? {};
      const material = itemAt(json.materials, primitive.material);
      const mask = material && maskFor(material);
      const info = asObject(asObject(material?.pbrMetallicRoughness).baseColorTexture);
      const transform = extensionOf(info, 'KHR_texture_transform') ?? {};
      const name = `TEXCOORD_${readNumber(transform.texCoord ?? info.texCoord) ?? 0}`;
      const key = `${range.first} ${asObject(primitive.attributes)[name]}`;
      if (mask && !coordinates.has(key)) coordinates.set(key, readAttribute(source, primitive, name, 'VEC2'));
      const stored = coordinates.get(key);
      const [su = 1, sv = 1] = asList(transform.scale).map(readNumber);
      const [du = 0, dv = 0] = asList(transform.offset).map(readNumber);
      const angle = readNumber(transform.rotation) ?? 0;
      for (let t = range.firstTriangle; t < range.firstTriangle + range.triangles; t++) {
        this.materials.push(material);
        this.masks.push(stored || mask === INVISIBLE ? mask : undefined);
        for (let corner = 3 * t; stored && corner < 3 * t + 3; corner++) {
          const at = 2 * (triangles[corner] - range.first);
          const [u, v] = [su * stored[at], sv * stored[at + 1]];
          this.uvs[2 * corner] = du + Math.cos(angle) * u + Math.sin(angle) * v;
          this.uvs[2 * corner + 1] = dv - Math.sin(angle) * u + Math.cos(angle) * v;
        }
      }
    }
  }

  /** `u` and `v` are shares of the triangle's edges from its first corner. */
  isDrawn(triangle: number, u: number, v: number): boolean {
    const mask = this.masks[triangle];
    if (!mask) return true;
    const { uvs } = this;
    const at = 6 * triangle;
    const x = texel(uvs[at] * (1 - u - v) + uvs[at + 2] * u + uvs[at + 4] * v, mask.width, mask.clamps[0]);
    const y = texel(uvs[at + 1] * (1 - u - v) + uvs[at + 3] * u + uvs[at + 5] * v, mask.height, mask.clamps[1]);
    return mask.alpha[x + y * mask.width] >= mask.cutoff;
  }

  isAnyDrawn(triangle: number): boolean {
    for (let i = 0; i < SAMPLE_STEPS; i++) {
      for (let j = 0; i + j < SAMPLE_STEPS; j++) {
        if (this.isDrawn(triangle, (i + 1 / 3) / SAMPLE_STEPS, (j + 1 / 3) / SAMPLE_STEPS)) return true;
      }
    }
    return false;
  }
}

export const opacityOf = memo((source: Source) => new Opacity(source));

function texel(coordinate: number, size: number, clamps: boolean): number {
  const share = clamps ? Math.max(0, coordinate) : coordinate - Math.floor(coordinate);
  return Math.min(size - 1, Math.floor(share * size)) || 0;
}

const usesAlpha = ({ alphaMode }: JsonObject) => alphaMode === 'MASK' || alphaMode === 'BLEND';

const textureOf = ({ json }: Source, material: JsonObject) =>
  itemAt(json.textures, asObject(asObject(material.pbrMetallicRoughness).baseColorTexture).index);

const alphaImageOf = (source: Source, material: JsonObject) =>
  usesAlpha(material) ? itemAt(source.json.images, textureOf(source, material)?.source) : undefined;

/** VRM allows PNG and JPEG, and only PNG has alpha. An image that gives no map counts as opaque. */
function maskOf(
  source: Source,
  material: JsonObject,
  mapOf: (image: JsonObject) => AlphaMap | undefined,
): Mask | undefined {
  if (!usesAlpha(material)) return undefined;
  const factor = readNumber(asList(asObject(material.pbrMetallicRoughness).baseColorFactor)[3]) ?? 1;
  const cutoff = material.alphaMode === 'MASK' ? (readNumber(material.alphaCutoff) ?? 0.5) : BLEND_CUTOFF;
  if (factor < cutoff) return INVISIBLE;
  const image = alphaImageOf(source, material);
  const map = image && mapOf(image);
  const sampler = itemAt(source.json.samplers, textureOf(source, material)?.sampler) ?? {};
  const clamps = [sampler.wrapS, sampler.wrapT].map((mode) => readNumber(mode) === CLAMP_TO_EDGE);
  return map && { ...map, cutoff: (255 * cutoff) / factor || 0, clamps };
}
