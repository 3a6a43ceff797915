// The body's outer surface as triangles, and how deep a point lies under it.

import { BufferAttribute, BufferGeometry, Triangle, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { Lines } from './lines.ts';

/** Three at right angles, and the four diagonals between them. None runs along a model's edges. */
const WAYS = [
  [2, 3, 6],
  [3, -6, 2],
  [6, 2, -3],
  [11, -1, 5],
  [-1, -5, 11],
  [5, 11, 1],
  [7, -7, -7],
].map((way) => new Vector3(...way).normalize());

/** The triangles that can be seen from outside, each turned to face its more open side, whatever its winding. */
function outerCorners(points: Float32Array, corners: number[], size: number): number[] {
  const vertices = [...new Set(corners)];
  const views = WAYS.map((way) => new Lines(points, corners, vertices, way));
  const [triangle, middle, normal] = [new Triangle(), new Vector3(), new Vector3()];
  const outer: number[] = [];
  for (let t = 0; t < corners.length; t += 3) {
    const three = corners.slice(t, t + 3);
    for (const [i, corner] of [triangle.a, triangle.b, triangle.c].entries()) corner.fromArray(points, 3 * three[i]);
    triangle.getMidpoint(middle);
    triangle.getNormal(normal);
    let openness = 0;
    views.forEach((lines, i) => {
      let [front, back] = [1, 1];
      lines.cross(middle, (ahead) => {
        if (ahead > 1e-4 * size) front = 0;
        if (ahead < -1e-4 * size) back = 0;
      });
      openness += (front - back) * normal.dot(WAYS[i]);
    });
    if (openness !== 0) outer.push(...(openness > 0 ? three : three.reverse()));
  }
  return outer;
}

export class Hull {
  /** The vertices that it reads from `points`. */
  readonly vertices: number[];
  private readonly views: Lines[];
  private readonly tree: MeshBVH;

  constructor(points: Float32Array, corners: number[], size: number) {
    const outer = outerCorners(points, corners, size);
    this.vertices = [...new Set(outer)];
    this.views = WAYS.slice(0, 3).map((way) => new Lines(points, outer, this.vertices, way));
    this.tree = new MeshBVH(
      new BufferGeometry().setAttribute('position', new BufferAttribute(points, 3)).setIndex(outer),
    );
  }

  /** Call it when the points have moved. */
  refit(): void {
    for (const lines of this.views) lines.update();
    this.tree.refit();
  }

  /** A point is inside if four of six rays leave the body more often than they enter it. */
  depthOf(point: Vector3): number {
    let votes = 0;
    for (const lines of this.views) {
      let forward = 0;
      let backward = 0;
      lines.cross(point, (ahead, facing) => {
        if (ahead > 0) forward += facing;
        else backward -= facing;
      });
      votes += Number(forward > 0) + Number(backward > 0);
    }
    return votes < 4 ? 0 : (this.tree.closestPointToPoint(point)?.distance ?? 0);
  }
}
