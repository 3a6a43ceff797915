// Where the surface is drawn, and where alpha cuts it away.

import { sumBy } from '../util/arrays.ts';
import { memo } from '../util/memo.ts';
import { imageBytes, itemAt, readAttribute } from '../vrm/accessors.ts';
import type { Source } from '../vrm/document.ts';
import { asList, asObject, type JsonObject, readIndex, readNumber, readText } from '../vrm/json.ts';
import { enforce } from '../vrm/limits.ts';
import { type AlphaMap, alphaMapOf, alphaPixelsOf, OPAQUE } from './alpha-maps.ts';
import { type CutOut, cutOutImages, cutOutOf, imageOf } from './cut-out.ts';
import { surfaceOf } from './surface.ts';

interface Mask extends AlphaMap {
  /** The least value in the map, times the vertices' alpha, that is drawn. */
  cutoff: number;
  /** For u and v: the sampler's way with coordinates past the edge. */
  wraps: (number | undefined)[];
}

const [CLAMP_TO_EDGE, MIRRORED_REPEAT] = [33071, 33648];
/** Numbers for each corner: u, v and the alpha of its colour. */
const CORNER = 3;
/** A triangle is sampled on a grid with this many steps along an edge to tell if any of it is drawn. */
const SAMPLE_STEPS = 5;

export class Opacity {
  /** For each triangle, its material, and its mask unless it is opaque. */
  readonly materials: (JsonObject | undefined)[] = [];
  private readonly masks: (Mask | undefined)[] = [];
  private readonly corners: Float32Array;
  /** The names of the materials whose alpha cannot be read. They count as opaque. */
  readonly unread = new Set<string>();

  constructor(source: Source) {
    const { json } = source;
    const { primitives, triangles } = surfaceOf(source);
    this.corners = new Float32Array(CORNER * triangles.length);
    enforce(
      'alphaPixels',
      sumBy(cutOutImages(json), (image) => alphaPixelsOf(imageBytes(source, image))),
    );
    const mapOf = memo((image: JsonObject) => alphaMapOf(source, image));
    const known = new Map<string, ArrayLike<number> | undefined>();

    for (const range of primitives) {
      const mesh = itemAt(json.meshes, itemAt(json.nodes, range.node)?.mesh);
      const primitive = itemAt(mesh?.primitives, range.primitive) ?? {};
      const index = readIndex(primitive.material, asList(json.materials).length) ?? -1;
      const [material, cutOut] = [itemAt(json.materials, index), cutOutOf(json, index)];
      const end = range.firstTriangle + range.triangles;
      const image = imageOf(json, cutOut?.texture);
      const map = image && cutOut && cutOut.factor >= cutOut.cutoff ? mapOf(image) : OPAQUE;
      if (!map) this.unread.add(readText(material?.name) ?? `Material ${index}`);
      const { wrapS, wrapT } = itemAt(json.samplers, cutOut?.texture?.sampler) ?? {};
      const wraps = [wrapS, wrapT].map(readNumber);
      const mask = cutOut && map && { ...map, wraps, cutoff: (255 * cutOut.cutoff) / cutOut.factor || 0 };
      for (let t = range.firstTriangle; t < end; t++) {
        this.materials.push(material);
        this.masks.push(mask);
      }
      if (!cutOut) continue;

      // Many primitives can share one list of vertices.
      const valuesOf = (name: string, kind: string) => {
        const key = `${range.first} ${name} ${asObject(primitive.attributes)[name]}`;
        if (!known.has(key)) known.set(key, readAttribute(source, primitive, name, kind));
        return known.get(key);
      };
      const coordinates = valuesOf(`TEXCOORD_${readNumber(cutOut.placing.texCoord) ?? 0}`, 'VEC2');
      const colours = cutOut.usesVertexColours ? valuesOf('COLOR_0', 'VEC4') : undefined;
      const place = placerOf(cutOut);
      for (let corner = 3 * range.firstTriangle; corner < 3 * end; corner++) {
        const vertex = triangles[corner] - range.first;
        const [u, v] = place(coordinates?.[2 * vertex] ?? 0, coordinates?.[2 * vertex + 1] ?? 0);
        this.corners.set([u, v, colours?.length === 4 * range.count ? colours[4 * vertex + 3] : 1], CORNER * corner);
      }
    }
  }

  /** `u` and `v` are shares of the triangle's edges from its first corner. */
  isDrawn(triangle: number, u: number, v: number): boolean {
    const mask = this.masks[triangle];
    if (!mask) return true;
    const x = texel(this.between(triangle, 0, u, v), mask.width, mask.wraps[0]);
    const y = texel(this.between(triangle, 1, u, v), mask.height, mask.wraps[1]);
    return mask.alpha[x + y * mask.width] * this.between(triangle, 2, u, v) >= mask.cutoff;
  }

  isAnyDrawn(triangle: number): boolean {
    for (let i = 0; i < SAMPLE_STEPS; i++) {
      for (let j = 0; i + j < SAMPLE_STEPS; j++) {
        if (this.isDrawn(triangle, (i + 1 / 3) / SAMPLE_STEPS, (j + 1 / 3) / SAMPLE_STEPS)) return true;
      }
    }
    return false;
  }

  private between(triangle: number, field: number, u: number, v: number): number {
    const { corners } = this;
    const at = 3 * CORNER * triangle + field;
    return corners[at] + u * (corners[at + CORNER] - corners[at]) + v * (corners[at + 2 * CORNER] - corners[at]);
  }
}

export const opacityOf = memo((source: Source) => new Opacity(source));

function placerOf({ placing }: CutOut) {
  const [width = 1, height = 1] = asList(placing.scale).map(readNumber);
  const [left = 0, top = 0] = asList(placing.offset).map(readNumber);
  const angle = readNumber(placing.rotation) ?? 0;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return (u: number, v: number) => [
    left + cos * width * u + sin * height * v,
    top - sin * width * u + cos * height * v,
  ];
}

function texel(coordinate: number, size: number, wrap: number | undefined): number {
  const repeat = Math.floor(coordinate);
  const within = wrap === MIRRORED_REPEAT && repeat % 2 !== 0 ? 1 + repeat - coordinate : coordinate - repeat;
  return Math.min(size - 1, Math.floor((wrap === CLAMP_TO_EDGE ? Math.max(0, coordinate) : within) * size)) || 0;
}
