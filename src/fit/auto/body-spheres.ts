// Spheres that fill the body, bone by bone, in body space and the metres of a 1.6 m avatar. The right side mirrors the
// left.

import { drivingJoints } from '../../measure/driving-joints.ts';
import { quantile } from '../../util/arrays.ts';
import { add, cross, distance, dot, length, lerp, multiplyScalar, normalize, sub, type Vec3 } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { nextOnLimb } from '../../vrm/humanoid.ts';
import { bodyBones } from '../../vrm/skeleton.ts';
import { headBoxOf } from './head.ts';
import { AUTO } from './parameters.ts';
import { placeOfBone, skinOf } from './skin.ts';

export interface Sphere {
  center: Vec3;
  radius: number;
}

/** For each limb: its name, the shares of its length at which its spheres lie, and its usual radius in metres. */
const LIMBS: Record<string, { name: string; along: number[]; radius: number }> = {
  UpperArm: { name: 'upper arm', along: [0.1, 0.45, 0.8], radius: 0.04 },
  LowerArm: { name: 'forearm', along: [0.2, 0.7], radius: 0.03 },
  UpperLeg: { name: 'thigh', along: [0.3, 0.6, 0.9], radius: 0.065 },
  LowerLeg: { name: 'shin', along: [0.25, 0.6], radius: 0.045 },
};
/** From the top down, with the names of their groups. */
const TRUNK = { upperChest: 'Upper chest', chest: 'Chest', spine: 'Waist', hips: 'Hips' };
/** A sphere is measured from no fewer points. */
const FEWEST_POINTS = 6;

const mirrorSphere = ({ center, radius }: Sphere, middle: number): Sphere => ({
  center: [2 * middle - center[0], center[1], center[2]],
  radius,
});

/** The points of the mesh that these humanoid bones carry, and that no spring moves. */
function pointsOn({ source, rig }: VrmDocument, bones: string[]): Vec3[] {
  const still = rig.skeleton.order.filter(
    (node) => bones.includes(bodyBones(rig.skeleton)[node] ?? '') && !drivingJoints(rig)[node],
  );
  return still
    .flatMap(skinOf(source).verticesOf)
    .flatMap(({ point, weight }) => (weight >= AUTO.bodyWeight ? [point] : []));
}

/** Spheres on the line between two points, each as thick as the mesh around it. */
function row(points: Vec3[], from: Vec3, to: Vec3, along: number[], usual: number): Sphere[] {
  const [axis, span] = [normalize(sub(to, from)), distance(from, to)];
  return along.map((share) => {
    const center = lerp(from, to, share);
    const offsets = points.map((point) => sub(point, center));
    const ring = offsets.filter((offset) => Math.abs(dot(offset, axis)) < AUTO.limbSlice * span);
    const radii = (ring.length < FEWEST_POINTS ? offsets : ring).map((offset) => length(cross(offset, axis)));
    return {
      center,
      radius: radii.length < FEWEST_POINTS ? usual : Math.min(quantile(radii, AUTO.limbQuantile), 2 * usual),
    };
  });
}

/** One sphere as deep as the trunk is at this height, or two side by side where it is wide. */
function slice(points: Vec3[], middle: number, height: number): Sphere[] {
  const ring = points.filter((point) => Math.abs(point[1] - height) < AUTO.trunkSlice);
  const spine = ring.filter((point) => Math.abs(point[0] - middle) < AUTO.spineWidth).map((point) => point[2]);
  if (spine.length < FEWEST_POINTS) return [];
  const [back, front] = [quantile(spine, AUTO.trunkQuantiles.back), quantile(spine, AUTO.trunkQuantiles.front)];
  const halfWidth = quantile(
    ring.map((point) => Math.abs(point[0] - middle)),
    AUTO.trunkQuantiles.side,
  );
  const radius = Math.min((front - back) / 2, halfWidth);
  const sphere: Sphere = { center: [middle, height, (back + front) / 2], radius };
  if (halfWidth - radius < AUTO.wideTrunk * radius) return [sphere];
  const left = { center: add(sphere.center, [Math.min(halfWidth - radius, AUTO.pairOffset * radius), 0, 0]), radius };
  return [left, mirrorSphere(left, middle)];
}

export function bodySpheres(doc: VrmDocument): { bone: string; name: string; spheres: Sphere[] }[] {
  const { rig } = doc;
  const at = (bone: string) => placeOfBone(rig, bone);
  const [hips, neck, head] = [at('hips'), at('neck'), at('head')];
  if (!hips || !head) return [];
  const middle = hips[0];

  const { low, high } = headBoxOf(doc.source);
  const skull: Sphere = {
    center: lerp(low, high, 0.5).with(0, middle) as Vec3,
    radius: 0.5 * Math.min(...sub(high, low)),
  };
  const found = [{ bone: 'head', name: 'Head', spheres: [skull] }];
  if (neck)
    found.push({
      bone: 'neck',
      name: 'Neck',
      spheres: row(pointsOn(doc, ['neck']), neck.with(0, middle) as Vec3, head.with(0, middle) as Vec3, [0.5], 0.035),
    });

  const trunk = pointsOn(doc, [...Object.keys(TRUNK), 'leftShoulder', 'rightShoulder']);
  let top = (at('leftUpperArm') ?? neck ?? head)[1];
  for (const [bone, name] of Object.entries(TRUNK)) {
    const bottom = at(bone)?.[1];
    if (bottom === undefined) continue;
    found.push({ bone, name, spheres: slice(trunk, middle, bone === 'hips' ? bottom : (top + bottom) / 2) });
    top = bottom;
  }

  const pair = (bone: string, name: string, spheres: Sphere[]) => [
    { bone: `left${bone}`, name: `Left ${name}`, spheres },
    { bone: `right${bone}`, name: `Right ${name}`, spheres: spheres.map((sphere) => mirrorSphere(sphere, middle)) },
  ];
  for (const [bone, { name, along, radius }] of Object.entries(LIMBS)) {
    const [from, to] = [at(`left${bone}`), at(nextOnLimb(`left${bone}`) ?? '')];
    if (from && to) found.push(...pair(bone, name, row(pointsOn(doc, [`left${bone}`]), from, to, along, radius)));
  }
  const [elbow, wrist] = [at('leftLowerArm'), at('leftHand')];
  if (elbow && wrist) {
    const knuckle = at('leftMiddleProximal') ?? add(wrist, multiplyScalar(sub(wrist, elbow), 0.3));
    found.push(
      ...pair('Hand', 'hand', [{ center: lerp(wrist, knuckle, 0.7), radius: 0.5 * distance(wrist, knuckle) }]),
    );
  }
  return found.filter(
    ({ bone, spheres }) => at(bone) && spheres.length > 0 && spheres.every(({ radius }) => radius > 0),
  );
}
