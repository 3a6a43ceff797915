import { Box3, Matrix4, Vector3 } from 'three';
import { at, range } from '../math.ts';
import { MATERIALS } from '../paint/materials.ts';
import type { Weights } from '../rig/weights.ts';
import type { Part, Vertex } from '../shape/surface.ts';
import { type GlbWriter, INDEX_BUFFER, VERTEX_BUFFER } from './glb.ts';
import { BONES, type Facing, nodeIndex, turned } from './nodes.ts';

/** The four strongest bones, with weights that sum to 1. */
function influences(weights: Weights): { joint: number; weight: number }[] {
  const strongest = Object.entries(weights)
    .filter(([, weight]) => weight > 0.002)
    .sort((a, b) => b[1] - a[1])
    .slice(0, 4);
  const total = strongest.reduce((sum, [, weight]) => sum + weight, 0);
  return range(4).map((slot) => {
    const entry = strongest[slot];
    return entry ? { joint: nodeIndex(entry[0]), weight: entry[1] / total } : { joint: 0, weight: 0 };
  });
}

function primitive(glb: GlbWriter, parts: Part[], facing: Facing): object {
  const vertices: Vertex[] = [];
  const indices: number[] = [];
  for (const part of parts) {
    for (const triangle of part.triangles) indices.push(...triangle.map((index) => index + vertices.length));
    vertices.push(...part.vertices);
  }
  const positions = new Float32Array(vertices.flatMap(({ position }) => turned(position, facing)));
  const normals = new Float32Array(vertices.flatMap(({ normal }) => turned(normal, facing)));
  const skin = vertices.flatMap(({ weights }) => influences(weights));
  const { min, max } = new Box3().setFromArray(positions);
  return {
    attributes: {
      POSITION: glb.addAccessor(positions, 'VEC3', VERTEX_BUFFER, { min: min.toArray(), max: max.toArray() }),
      NORMAL: glb.addAccessor(normals, 'VEC3', VERTEX_BUFFER),
      TEXCOORD_0: glb.addAccessor(new Float32Array(vertices.flatMap(({ uv }) => uv)), 'VEC2', VERTEX_BUFFER),
      JOINTS_0: glb.addAccessor(new Uint8Array(skin.map(({ joint }) => joint)), 'VEC4', VERTEX_BUFFER),
      WEIGHTS_0: glb.addAccessor(new Float32Array(skin.map(({ weight }) => weight)), 'VEC4', VERTEX_BUFFER),
    },
    indices: glb.addAccessor(new Uint16Array(indices), 'SCALAR', INDEX_BUFFER),
    material: Object.keys(MATERIALS).indexOf(at(parts, 0).material),
  };
}

/** One mesh for each material. */
export function writeMeshes(glb: GlbWriter, parts: Part[], facing: Facing): { name: string; primitives: object[] }[] {
  return Object.keys(MATERIALS).map((name) => {
    const own = parts.filter((part) => part.material === name);
    return { name, primitives: [primitive(glb, own, facing)] };
  });
}

export function writeSkin(glb: GlbWriter, facing: Facing): object {
  const matrices = BONES.flatMap(
    ({ position }) => new Matrix4().makeTranslation(new Vector3(...turned(position, facing)).negate()).elements,
  );
  const inverseBindMatrices = glb.addAccessor(new Float32Array(matrices), 'MAT4');
  return { skeleton: 0, joints: range(BONES.length), inverseBindMatrices };
}
