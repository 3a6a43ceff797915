// Some of an avatar's vertices, which can be posed.

import { MATRIX, storeMatrix } from '../sim/solver/memory.ts';
import type { SkinnedSurface } from './decode.ts';

/** The place of a key in a map that numbers its keys as they come. */
export const placeIn = (places: Map<number, number>, key: number) =>
  places.get(key) ?? places.set(key, places.size).size - 1;

/** They start in the rest pose. */
export class SkinnedPoints {
  /** Three numbers for each of `vertices`. */
  readonly points: Float32Array;
  readonly vertices: Uint32Array;
  /** The node of each matrix in the palette. */
  readonly nodes: Int32Array;
  private readonly inverseBinds: Float64Array;
  private readonly palette: Float64Array;
  /** The points in the space that their bones were bound in. */
  private readonly positions: Float32Array;
  /** Four for each point: offsets into the palette, and their shares. */
  private readonly slots: Int32Array;
  private readonly weights: Float32Array;

  constructor(
    private readonly surface: SkinnedSurface,
    vertexList: Iterable<number>,
  ) {
    const vertices = Uint32Array.from(vertexList);
    const gather = (from: ArrayLike<number>, width: number) =>
      new Float32Array(width * vertices.length).map(
        (_, i) => from[width * vertices[Math.floor(i / width)] + (i % width)],
      );
    const bones = new Map<number, number>();

    this.vertices = vertices;
    this.positions = gather(surface.positions, 3);
    this.weights = gather(surface.weights, 4);
    this.slots = Int32Array.from(gather(surface.slots, 4), (slot, i) =>
      this.weights[i] > 0 ? MATRIX * placeIn(bones, slot) : 0,
    );
    this.nodes = Int32Array.from(bones.keys(), (slot) => surface.bones[slot].node);
    this.inverseBinds = new Float64Array(MATRIX * bones.size);
    for (const [slot, place] of bones) storeMatrix(this.inverseBinds, place, surface.bones[slot].inverseBind);
    this.palette = new Float64Array(this.inverseBinds.length);
    this.points = new Float32Array(this.positions.length);
    this.reset();
  }

  /** Goes back to the rest pose. */
  reset(): this {
    return this.pose(this.surface.restWorld);
  }

  /** `world` has each node's world matrix, laid out as the solver has them. */
  pose(world: Float64Array): this {
    const { nodes, inverseBinds, palette, positions, slots, weights, points } = this;
    for (let bone = 0; bone < nodes.length; bone++) {
      for (let row = 0; row < 3; row++) {
        const w = MATRIX * nodes[bone] + row;
        for (let m = MATRIX * bone, end = m + MATRIX; m < end; m += 3) {
          palette[m + row] =
            world[w] * inverseBinds[m] + world[w + 3] * inverseBinds[m + 1] + world[w + 6] * inverseBinds[m + 2];
        }
        palette[MATRIX * bone + 9 + row] += world[w + 9];
      }
    }
    for (let p = 0, first = 0; p < points.length; p += 3, first += 4) {
      const px = positions[p];
      const py = positions[p + 1];
      const pz = positions[p + 2];
      let x = 0;
      let y = 0;
      let z = 0;
      for (let i = first; i < first + 4 && weights[i] > 0; i++) {
        const m = slots[i];
        const weight = weights[i];
        x += weight * (palette[m] * px + palette[m + 3] * py + palette[m + 6] * pz + palette[m + 9]);
        y += weight * (palette[m + 1] * px + palette[m + 4] * py + palette[m + 7] * pz + palette[m + 10]);
        z += weight * (palette[m + 2] * px + palette[m + 5] * py + palette[m + 8] * pz + palette[m + 11]);
      }
      points[p] = x;
      points[p + 1] = y;
      points[p + 2] = z;
    }
    return this;
  }
}
