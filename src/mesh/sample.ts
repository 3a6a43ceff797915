// Points spread evenly over what is drawn of some triangles.

import { cross, length, sub } from '../util/math.ts';
import type { Source } from '../vrm/document.ts';
import type { SurfacePoint } from './intersector.ts';
import { opacityOf } from './opacity.ts';
import { cornersAt, pointAt, restPositions, surfaceOf } from './surface.ts';

/** The steps of a sequence that fills a square evenly, from the plastic number. */
const [STEP_U, STEP_V] = [0.7548777, 0.5698403];

/**
 * About `count` points, less those that alpha cuts away. Each stands for `area` at rest, and its `place` is its
 * triangle's in the list.
 */
export function sampleSurface(source: Source, triangles: ArrayLike<number>, count: number) {
  const [rest, surface] = [restPositions(source), surfaceOf(source)];
  const areas = Float64Array.from(triangles, (t) => {
    const [a, b, c] = cornersAt(surface.triangles, t).map((vertex) => pointAt(rest, vertex));
    return length(cross(sub(b, a), sub(c, a))) / 2;
  });
  const area = areas.reduce((sum, each) => sum + each, 0) / count;
  const points: SurfacePoint[] = [];
  for (let place = 0, due = -area / 2; place < areas.length && area > 0; place++) {
    for (due += areas[place]; due > 0; due -= area) {
      const [u, v] = [(STEP_U * (points.length + 1)) % 1, (STEP_V * (points.length + 1)) % 1];
      points.push({ triangle: triangles[place], place, ...(u + v > 1 ? { u: 1 - u, v: 1 - v } : { u, v }) });
    }
  }
  return { points: points.filter(({ triangle, u, v }) => opacityOf(source).isDrawn(triangle, u, v)), area };
}
