// A triangle as a corner and two edges, for the loops that test many triangles.

const edges = { x: 0, y: 0, z: 0, ux: 0, uy: 0, uz: 0, vx: 0, vy: 0, vz: 0 };

/**
 * The first corner of the triangle at this place in `corners`, and its edges `u` and `v` to the other two. Every call
 * writes into the same object, so that it allocates nothing: take the numbers out at once.
 */
export function edgesOf(points: Float32Array, corners: Uint32Array, place: number): Readonly<typeof edges> {
  const a = corners[3 * place];
  const b = corners[3 * place + 1];
  const c = corners[3 * place + 2];
  edges.x = points[a];
  edges.y = points[a + 1];
  edges.z = points[a + 2];
  edges.ux = points[b] - points[a];
  edges.uy = points[b + 1] - points[a + 1];
  edges.uz = points[b + 2] - points[a + 2];
  edges.vx = points[c] - points[a];
  edges.vy = points[c + 1] - points[a + 1];
  edges.vz = points[c + 2] - points[a + 2];
  return edges;
}
