// Some of an avatar's triangles, which can be posed and searched.

import { type Bvh, buildBvh, type PosedMesh, refit } from './bvh.ts';
import type { SkinnedSurface } from './decode.ts';
import { placeIn, SkinnedPoints } from './skinned-points.ts';

/** It starts in the rest pose. */
export class SkinnedMesh implements PosedMesh {
  readonly skin: SkinnedPoints;
  readonly points: Float32Array;
  readonly bvh: Bvh;
  readonly boxes: Float32Array;

  constructor(surface: SkinnedSurface, triangles: number[], leafSize: number) {
    const places = new Map<number, number>();
    const corners = new Uint32Array(3 * triangles.length).map(
      (_, i) => 3 * placeIn(places, surface.triangles[3 * triangles[Math.floor(i / 3)] + (i % 3)]),
    );
    const bones = Int32Array.from(triangles, (t) => surface.bones[surface.slots[4 * surface.triangles[3 * t]]].node);
    this.skin = new SkinnedPoints(surface, places.keys());
    this.points = this.skin.points;
    this.bvh = buildBvh(Uint32Array.from(triangles), corners, this.points, bones, leafSize);
    this.boxes = new Float32Array(3 * this.bvh.nodes.length);
    refit(this);
  }

  reset(): this {
    this.skin.reset();
    refit(this);
    return this;
  }

  pose(world: Float64Array): this {
    this.skin.pose(world);
    refit(this);
    return this;
  }
}
