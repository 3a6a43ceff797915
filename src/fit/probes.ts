// The search's estimate of the cut. The cloth is divided into small triangles, called probes, and only a sample of them
// is tested. One look-up in the body's field clears nearly all, and the few that are left are cut with the real mesh.
// Only the body can hide a cut here, so no ray is cast past other cloth.

import type { Anatomy } from '../measure/clipping/anatomy.ts';
import { meshesOf, visibilityOf } from '../measure/clipping/cut-rules.ts';
import { type PosedMesh, refit } from '../mesh/bvh.ts';
import { edgesOf } from '../mesh/edges.ts';
import type { Intersection, Intersector } from '../mesh/intersector.ts';
import { indexedCornersOf } from '../mesh/skinned-mesh.ts';
import { SkinnedPoints } from '../mesh/skinned-points.ts';
import { cornersAt, pointAt, restPositions, surfaceOf } from '../mesh/surface.ts';
import { sumBy } from '../util/arrays.ts';
import { cross, distance, length, sub } from '../util/math.ts';
import type { BodyField } from './body-field.ts';
import { FIT } from './parameters/index.ts';

/** A part of a triangle, as shares `u` and `v` of its edges. Its corners are (u, v), (u + size, v) and (u, v + size). */
interface Probe {
  triangle: number;
  u: number;
  v: number;
  /** Negative for a probe that is upside down. */
  size: number;
  /** How many probes it stands for in a sample, and their area. */
  weight: number;
  area: number;
}

/** A triangle is divided into no more than this many steps along an edge. */
const MAX_STEPS = 12;

/** Several samples of up to `count` probes. Frames take them in turn, so that a cut cannot hide between the probes. */
export function probeSetsOf(anatomy: Anatomy, triangles: number[], count: number): Probes[] {
  const all = divide(anatomy, triangles);
  const spacing = sumBy(all, ({ area }) => area) / count;
  return Array.from({ length: FIT.probeSets }, (_, set) => {
    let due = (spacing * (set + 0.5)) / FIT.probeSets;
    const sample = all.flatMap((probe) => {
      const odds = Math.min(1, probe.area / spacing);
      due -= odds * spacing;
      if (due >= 0) return [];
      due += spacing;
      return { ...probe, weight: probe.weight / odds, area: probe.area / odds };
    });
    return new Probes(anatomy, sample);
  });
}

/** A probe that other cloth hides at rest counts for less. */
function divide(anatomy: Anatomy, triangles: number[]): Probe[] {
  const { source, scale } = anatomy;
  const [rest, corners] = [restPositions(source), surfaceOf(source).triangles];
  const occluders = Object.values(meshesOf(anatomy)).map((mesh) => mesh.reset());
  const visibility = visibilityOf(anatomy);
  return triangles.flatMap((triangle) => {
    const [a, b, c] = cornersAt(corners, triangle).map((vertex) => pointAt(rest, vertex));
    const longest = Math.max(distance(a, b), distance(b, c), distance(c, a));
    const steps = Math.min(MAX_STEPS, Math.ceil((scale * longest) / FIT.probeLength)) || 1;
    const center = a.map((value, axis) => (value + b[axis] + c[axis]) / 3);
    const weight = visibility.isSeen(center, 0, occluders) ? 1 : FIT.hiddenWeight;
    const area = (weight * length(cross(sub(b, a), sub(c, a)))) / 2 / steps ** 2;
    const probes: Probe[] = [];
    for (let i = 0; i < steps; i++) {
      for (let j = 0; i + j < steps; j++) {
        probes.push({ triangle, u: i / steps, v: j / steps, size: 1 / steps, weight, area });
        if (i + j < steps - 1)
          probes.push({ triangle, u: (i + 1) / steps, v: (j + 1) / steps, size: -1 / steps, weight, area });
      }
    }
    return probes;
  });
}

export class Probes {
  readonly count: number;
  private readonly skin: SkinnedPoints;
  private readonly corners: Uint32Array;
  private readonly buriedDepth: number;
  private readonly margin: number;
  private readonly center = new Float64Array(3);
  /** One probe, as a mesh. */
  private readonly single: PosedMesh = {
    bvh: { triangles: Uint32Array.of(0), corners: Uint32Array.of(0, 3, 6), nodes: Int32Array.of(0, 1) },
    points: new Float32Array(9),
    boxes: new Float32Array(6),
  };

  constructor(
    { source, scale }: Anatomy,
    private readonly probes: Probe[],
  ) {
    const { corners, vertices } = indexedCornersOf(
      source,
      probes.map(({ triangle }) => triangle),
    );
    this.count = probes.length;
    this.corners = corners;
    this.skin = new SkinnedPoints(surfaceOf(source), vertices);
    this.buriedDepth = FIT.buriedDepth / scale;
    this.margin = FIT.probeMargin / scale;
  }

  /** Visits each crossing of a probe with the body, at the length that it stands for. Gives the area inside the body. */
  measure(
    world: Float64Array,
    field: BodyField,
    intersector: Intersector,
    visit: (crossing: Intersection) => void,
  ): number {
    const { corners, probes, center, margin } = this;
    const { points } = this.skin.pose(world);
    const { planes } = field;
    let buried = 0;
    for (let i = 0; i < probes.length; i++) {
      const probe = probes[i];
      const { size } = probe;
      const u = probe.u + size / 3;
      const v = probe.v + size / 3;
      const { x, y, z, ux, uy, uz, vx, vy, vz } = edgesOf(points, corners, i);
      center[0] = x + u * ux + v * vx;
      center[1] = y + u * uy + v * vy;
      center[2] = z + u * uz + v * vz;
      const voxel = field.voxelAt(center);
      if (voxel < 0) continue;
      const p = 4 * field.triangleAt(voxel);
      const height =
        p < 0
          ? -Infinity
          : planes[p] * center[0] + planes[p + 1] * center[1] + planes[p + 2] * center[2] + planes[p + 3];
      if (i % FIT.buriedEvery === 0 && height < -this.buriedDepth && field.hides(voxel))
        buried += FIT.buriedEvery * probe.area;
      if (p < 0) continue;

      // The heights of the probe's corners above the plane of the body's nearest triangle.
      const alongU = size * (planes[p] * ux + planes[p + 1] * uy + planes[p + 2] * uz);
      const alongV = size * (planes[p] * vx + planes[p + 1] * vy + planes[p + 2] * vz);
      const first = height - (alongU + alongV) / 3;
      if (first > margin && first + alongU > margin && first + alongV > margin) continue;
      if (first < -margin && first + alongU < -margin && first + alongV < -margin) continue;
      this.cut(i, field, intersector, visit);
    }
    return buried;
  }

  private cut(
    index: number,
    field: BodyField,
    intersector: Intersector,
    visit: (crossing: Intersection) => void,
  ): void {
    const { single, corners } = this;
    const { points } = this.skin;
    const { triangle, u, v, size, weight } = this.probes[index];
    for (let axis = 0; axis < 3; axis++) {
      const origin = points[corners[3 * index] + axis];
      const alongU = points[corners[3 * index + 1] + axis] - origin;
      const alongV = points[corners[3 * index + 2] + axis] - origin;
      const first = origin + u * alongU + v * alongV;
      single.points[axis] = first;
      single.points[3 + axis] = first + size * alongU;
      single.points[6 + axis] = first + size * alongV;
    }
    refit(single);
    intersector.forEach(single, field.mesh, (crossing) => {
      if (!field.isSeen(crossing.b.place)) return;
      const { a } = crossing;
      a.triangle = triangle;
      a.u = u + size * a.u;
      a.v = v + size * a.v;
      crossing.length *= weight;
      visit(crossing);
    });
  }
}
