// All of an avatar's meshes as one list of triangles, which can be skinned to any file with the same nodes.

import { Matrix4, type Mesh, type SkinnedMesh, type Material as ThreeMaterial, Triangle, Vector3 } from 'three';
import type { Material } from './alpha.ts';
import type { Avatar } from './avatar.ts';

export interface Vertex {
  /** Before skinning. */
  point: Vector3;
  u: number;
  v: number;
  influences: { node: number; slot: number; weight: number }[];
}

export interface Face {
  corners: [number, number, number];
  material: Material;
}

const PLAIN: Material = { name: '', isDrawn: () => true };
/** A triangle is dropped if alpha cuts it away at every point of a grid with this many steps along each edge. */
const ALPHA_STEPS = 8;

const [triangle, shares] = [new Triangle(), new Vector3()];

export class Surface {
  readonly vertices: Vertex[] = [];
  readonly faces: Face[] = [];
  /** Three numbers for each vertex, in body space, as `skin` last left them. */
  readonly points: Float32Array;
  private readonly slots: { node: number; bind: Matrix4; matrix: Matrix4 }[] = [];

  constructor(avatar: Avatar, materials: Material[]) {
    const indices = new Map(avatar.nodes.map((node, index) => [node, index]));
    avatar.scene.traverse((object) => {
      if (!(object as Mesh).isMesh) return;
      const { geometry, skeleton, material } = object as SkinnedMesh;
      const { position, uv, skinIndex, skinWeight } = geometry.attributes;
      const firstSlot = this.slots.length;
      for (const [i, bone] of (skeleton?.bones ?? [object]).entries()) {
        // One primitive of several is a child of its node.
        const node = indices.get(bone) ?? indices.get(bone.parent ?? bone) ?? -1;
        this.slots.push({ node, bind: skeleton?.boneInverses[i] ?? new Matrix4(), matrix: new Matrix4() });
      }
      const readVertex = (i: number): Vertex => ({
        point: new Vector3().fromBufferAttribute(position, i),
        u: uv?.getX(i) ?? 0,
        v: uv?.getY(i) ?? 0,
        influences: (skeleton ? [0, 1, 2, 3] : [0]).flatMap((k) => {
          const slot = firstSlot + (skeleton ? skinIndex.getComponent(i, k) : 0);
          const weight = skeleton ? skinWeight.getComponent(i, k) : 1;
          return weight > 0 ? { node: this.slots[slot].node, slot, weight } : [];
        }),
      });
      // Primitives often share one long list of vertices, so each takes only those that it uses.
      const taken: number[] = [];
      const cornerAt = (at: number) => {
        const i = geometry.index?.getX(at) ?? at;
        taken[i] ??= this.vertices.push(readVertex(i)) - 1;
        return taken[i];
      };
      for (let at = 0; at + 2 < (geometry.index ?? position).count; at += 3) {
        const face: Face = {
          corners: [cornerAt(at), cornerAt(at + 1), cornerAt(at + 2)],
          material: materials[(material as ThreeMaterial).userData.index] ?? PLAIN,
        };
        if (this.isDrawnAnywhere(face)) this.faces.push(face);
      }
    });
    this.points = new Float32Array(3 * this.vertices.length);
    this.skin(avatar);
  }

  /** Writes the vertices' places in the avatar's present pose. */
  skin({ nodes, toBody }: Avatar, out = this.points): void {
    const { slots, vertices } = this;
    for (const { node, bind, matrix } of slots) matrix.multiplyMatrices(toBody, nodes[node].matrixWorld).multiply(bind);
    const [sum, moved] = [new Vector3(), new Vector3()];
    for (let vertex = 0; vertex < vertices.length; vertex++) {
      const { point, influences } = vertices[vertex];
      sum.set(0, 0, 0);
      for (const { slot, weight } of influences)
        sum.addScaledVector(moved.copy(point).applyMatrix4(slots[slot].matrix), weight);
      sum.toArray(out, 3 * vertex);
    }
  }

  triangleOf<Target extends Triangle>({ corners }: Face, target: Target, points = this.points): Target {
    target.a.fromArray(points, 3 * corners[0]);
    target.b.fromArray(points, 3 * corners[1]);
    target.c.fromArray(points, 3 * corners[2]);
    return target;
  }

  /** Whether alpha leaves anything at this point of a face. */
  isDrawnAt(face: Face, point: Vector3): boolean {
    if (!this.triangleOf(face, triangle).getBarycoord(point, shares)) return false;
    return this.isDrawnBetween(face, shares.y, shares.z);
  }

  private isDrawnBetween({ corners, material }: Face, towardB: number, towardC: number): boolean {
    const [a, b, c] = [this.vertices[corners[0]], this.vertices[corners[1]], this.vertices[corners[2]]];
    return material.isDrawn(
      a.u + towardB * (b.u - a.u) + towardC * (c.u - a.u),
      a.v + towardB * (b.v - a.v) + towardC * (c.v - a.v),
    );
  }

  private isDrawnAnywhere(face: Face): boolean {
    for (let i = 0; i <= ALPHA_STEPS; i++) {
      for (let j = 0; i + j <= ALPHA_STEPS; j++) {
        if (this.isDrawnBetween(face, i / ALPHA_STEPS, j / ALPHA_STEPS)) return true;
      }
    }
    return false;
  }
}
