// The shape of the body: points on what is drawn of it, bone by bone, in body space and metres.

import { type Anatomy, anatomyOf } from '../measure/clipping/anatomy.ts';
import { sampleSurface } from '../mesh/sample.ts';
import { cornersAt, restPointOf } from '../mesh/surface.ts';
import { weldsOf } from '../mesh/welds.ts';
import { bodyOf } from '../sim/body.ts';
import { groupBy } from '../util/arrays.ts';
import { transformPoint, type Vec3 } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { mainBoneOf } from '../vrm/humanoid.ts';
import { bodyBones } from '../vrm/skeleton.ts';

/** About one for each 2 cm² of a dressed avatar. */
const POINTS = 12_000;

/** By humanoid bone. `without` has welded vertices that are about to become cloth. */
export function fleshOf(doc: VrmDocument, without?: Map<number, unknown>): Map<string, Vec3[]> {
  const { source, rig, surface, body, nodes }: Anatomy = anatomyOf(doc);
  const welds = weldsOf(source);
  const still = body.filter((t) => !cornersAt(surface.triangles, t).some((vertex) => without?.has(welds[vertex])));
  const { points } = sampleSurface(source, still, POINTS);
  const byBone = groupBy(points, ({ triangle }) => mainBoneOf(bodyBones(rig.skeleton)[nodes[triangle]] ?? ''));
  const placeOf = (point: (typeof points)[number]) => transformPoint(bodyOf(rig).toBody, restPointOf(source, point));
  return new Map([...byBone].map(([bone, own]) => [bone, own.map(placeOf)]));
}
