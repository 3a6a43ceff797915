// Some of a surface's faces in a three-mesh-bvh tree: where they cross others, and what they hide.

import { BufferAttribute, BufferGeometry, DoubleSide, Line3, Matrix4, Ray, Vector3 } from 'three';
import { ExtendedTriangle, MeshBVH } from 'three-mesh-bvh';
import type { Face, Surface } from './surface.ts';

/** Metres. A ray ignores what is this near its start, so that a point's own faces do not hide it. */
const RAY_GAP = 0.0005;

const SAME_SPACE = new Matrix4();
const [first, second, line, ray] = [new ExtendedTriangle(), new ExtendedTriangle(), new Line3(), new Ray()];

export class Tree {
  private readonly bvh?: MeshBVH;
  /** In the tree's order. */
  private readonly faces: Face[] = [];
  /** Each face's least x, y and z, then its greatest. */
  private readonly boxes: Float32Array;

  constructor(
    private readonly surface: Surface,
    faces: Face[],
  ) {
    this.boxes = new Float32Array(6 * faces.length);
    if (faces.length === 0) return;
    const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(surface.points, 3));
    geometry.setIndex(faces.flatMap(({ corners }) => corners));
    // Building the tree reorders the index, so faces are found again by their corners.
    this.bvh = new MeshBVH(geometry, { targetLeafSize: 6 });
    const byCorners = new Map(faces.map((face) => [face.corners.join(), face]));
    const index = geometry.index?.array ?? [];
    this.faces = faces.map((_, i) => byCorners.get(index.slice(3 * i, 3 * i + 3).join()) as Face);
    this.refit();
  }

  /** Call it when the surface has been skinned. */
  refit(): void {
    const { faces, boxes } = this;
    const { points } = this.surface;
    this.bvh?.refit();
    for (let i = 0; i < faces.length; i++) {
      const { corners } = faces[i];
      for (let axis = 0; axis < 3; axis++) {
        const a = points[3 * corners[0] + axis];
        const b = points[3 * corners[1] + axis];
        const c = points[3 * corners[2] + axis];
        boxes[6 * i + axis] = Math.min(a, b, c);
        boxes[6 * i + axis + 3] = Math.max(a, b, c);
      }
    }
  }

  /** Visits each line along which one of these faces crosses one of the other's. A tree may be crossed with itself. */
  cross(other: Tree, skip: (a: Face, b: Face) => boolean, visit: (a: Face, b: Face, line: Line3) => void): void {
    if (!this.bvh || !other.bvh) return;
    const intersectsRanges = (from: number, count: number, otherFrom: number, otherCount: number) => {
      for (let i = from; i < from + count; i++) {
        for (let j = other === this ? Math.max(otherFrom, i + 1) : otherFrom; j < otherFrom + otherCount; j++) {
          if (!boxesMeet(this.boxes, 6 * i, other.boxes, 6 * j)) continue;
          const [a, b] = [this.faces[i], other.faces[j]];
          if (!skip(a, b) && this.facesCross(a, b)) visit(a, b, line);
        }
      }
      return false;
    };
    this.bvh.bvhcast(other.bvh, SAME_SPACE, { intersectsRanges });
  }

  /** Whether something drawn lies in this direction from a point. Both sides of a face hide what is behind them. */
  hides(point: Vector3, direction: Vector3): boolean {
    ray.set(point, direction);
    for (let near = RAY_GAP; ; ) {
      const hit = this.bvh?.raycastFirst(ray, DoubleSide, near);
      if (!hit) return false;
      if (this.surface.isDrawnAt(this.faces[hit.faceIndex as number], hit.point)) return true;
      near = hit.distance + 1e-6;
    }
  }

  private facesCross(a: Face, b: Face): boolean {
    this.surface.triangleOf(a, first);
    this.surface.triangleOf(b, second);
    if (!straddles(first, second) || !straddles(second, first)) return false;
    first.needsUpdate = second.needsUpdate = true;
    return first.intersectsTriangle(second, line);
  }
}

function boxesMeet(a: Float32Array, i: number, b: Float32Array, j: number): boolean {
  for (let axis = 0; axis < 3; axis++) {
    if (a[i + axis] > b[j + axis + 3] || b[j + axis] > a[i + axis + 3]) return false;
  }
  return true;
}

const normal = new Vector3();

/** Whether a triangle has corners on both sides of another's plane. It is far quicker than the full test. */
function straddles({ a, b, c }: ExtendedTriangle, other: ExtendedTriangle): boolean {
  const level = other.getNormal(normal).dot(other.a);
  const [ofA, ofB, ofC] = [normal.dot(a), normal.dot(b), normal.dot(c)];
  return Math.min(ofA, ofB, ofC) < level - 1e-6 && Math.max(ofA, ofB, ofC) > level + 1e-6;
}
