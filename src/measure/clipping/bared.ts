// The body that a skirt hides as modelled, and that a level viewer now sees. The cut alone can be cheated: where both
// legs pass right through a long dress, the line is short.

import type { PosedMesh } from '../../mesh/bvh.ts';
import { edgesOf } from '../../mesh/edges.ts';
import type { SurfacePoint } from '../../mesh/intersector.ts';
import { sampleSurface } from '../../mesh/sample.ts';
import type { Visibility } from '../../mesh/visibility.ts';
import type { Vec3 } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import { isLow } from '../../vrm/humanoid.ts';
import { bodyBones } from '../../vrm/skeleton.ts';
import type { Anatomy } from './anatomy.ts';
import { meshesOf, VIEWERS, visibilityOf } from './cut-rules.ts';
import { MEASURE } from './parameters.ts';

const [LEVEL] = VIEWERS;
const point = new Float64Array(3);

/** Whether the body's point faces this viewer, and nothing is in the way. */
function isShown(
  visibility: Visibility,
  { place, u, v }: SurfacePoint,
  toward: Vec3,
  body: PosedMesh,
  occluders: PosedMesh[],
) {
  const { x, y, z, ux, uy, uz, vx, vy, vz } = edgesOf(body.points, body.bvh.corners, place);
  if (toward[0] * (uy * vz - uz * vy) + toward[1] * (uz * vx - ux * vz) + toward[2] * (ux * vy - uy * vx) <= 0)
    return false;
  point[0] = x + u * ux + v * vx;
  point[1] = y + u * uy + v * vy;
  point[2] = z + u * uz + v * vz;
  return visibility.isSeenFrom(toward, point, 0, occluders);
}

/** Points of the hips and legs that only the skirt hides at rest. Work it out before the meshes are posed. */
export const coveredOf = memo((anatomy: Anatomy) => {
  const { source, rig, nodes } = anatomy;
  const { body, skirt } = meshesOf(anatomy);
  const isUnder = Array.from(bodyBones(rig.skeleton), (bone) => anatomy.skirt.length > 0 && isLow(bone));
  const places = [...body.bvh.triangles.keys()].filter((place) => isUnder[nodes[body.bvh.triangles[place]]]);
  const triangles = places.map((place) => body.bvh.triangles[place]);
  const { points, area } = sampleSurface(source, triangles, MEASURE.coveredPoints);
  const visibility = visibilityOf(anatomy);
  const isSeenPast = (at: SurfacePoint, ...occluders: PosedMesh[]) =>
    LEVEL.some((toward) => isShown(visibility, at, toward, body, occluders));
  body.reset();
  skirt.reset();
  return {
    area,
    points: points
      .map((at) => ({ ...at, place: places[at.place] }))
      .filter((at) => isSeenPast(at, body) && !isSeenPast(at, skirt, body)),
  };
});

/**
 * Square metres in the meshes' present pose, as a mean over the level viewers. Each point is tried from two opposite
 * viewers, and `turn` moves on to the next two.
 */
export function baredArea(anatomy: Anatomy, turn: number): number {
  const [{ points, area }, { body, skirt }] = [coveredOf(anatomy), meshesOf(anatomy)];
  const [visibility, occluders] = [visibilityOf(anatomy), [skirt, body]];
  let seen = 0;
  for (const [i, at] of points.entries())
    for (const side of [0, LEVEL.length / 2])
      if (isShown(visibility, at, LEVEL[(i + turn + side) % LEVEL.length], body, occluders)) seen++;
  return (area * seen) / 2;
}
