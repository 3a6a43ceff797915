// Spheres that fill the body, bone by bone, in body space and metres. The right side mirrors the left. A new rig's
// colliders are these, and the fit's guards face away from them.

import { bodyOf } from '../sim/body.ts';
import { quantile } from '../util/arrays.ts';
import { add, cross, distance, dot, length, lerp, multiplyScalar, normalize, sub, type Vec3 } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { nextOnLimb } from '../vrm/humanoid.ts';
import { fleshOf } from './flesh.ts';

export interface Sphere {
  center: Vec3;
  radius: number;
}

/** "Metres" here are those of a 1.6 m avatar. */
const SHAPE = {
  /** Share of the points around a limb that its spheres leave inside. Clothes lie outside the skin, so it is low. */
  limbQuantile: 0.35,
  /** Share of a limb's length, to either side of a sphere, whose mesh sizes it. */
  limbSlice: 0.25,
  /** Metres above and below a sphere of the trunk whose mesh sizes it, and to either side of the spine for its depth. */
  trunkSlice: 0.04,
  spineWidth: 0.05,
  /** Share of the points to each side of the head or trunk that are taken for ornaments. */
  ornaments: 0.07,
  /** Shares of its radius. A trunk that is wider by the first gets two spheres, each at most the second off the middle. */
  wideTrunk: 0.25,
  pairOffset: 0.7,
  /** Metres. The radius of a head that has no mesh, and its height above its bone. */
  usualHead: 0.09,
};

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

/** Spheres on the line between two points, each as thick as the mesh around it. */
function row(points: Vec3[], from: Vec3, to: Vec3, along: number[], usual: number): Sphere[] {
  const [axis, span] = [normalize(sub(to, from)), distance(from, to)];
  return along.map((share) => {
    const center = lerp(from, to, share);
    const offsets = points.map((point) => sub(point, center));
    const ring = offsets.filter((offset) => Math.abs(dot(offset, axis)) < SHAPE.limbSlice * span);
    const radii = (ring.length < FEWEST_POINTS ? offsets : ring).map((offset) => length(cross(offset, axis)));
    return {
      center,
      radius: radii.length < FEWEST_POINTS ? usual : Math.min(quantile(radii, SHAPE.limbQuantile), 2 * usual),
    };
  });
}

/** One sphere as deep as the trunk is at this height, or two side by side where it is wide. */
function slice(points: Vec3[], middle: number, height: number, metre: number): Sphere[] {
  const ring = points.filter((point) => Math.abs(point[1] - height) < SHAPE.trunkSlice * metre);
  const spine = ring.filter((point) => Math.abs(point[0] - middle) < SHAPE.spineWidth * metre).map((point) => point[2]);
  if (spine.length < FEWEST_POINTS) return [];
  const [back, front] = [quantile(spine, SHAPE.ornaments), quantile(spine, 1 - SHAPE.ornaments)];
  const halfWidth = quantile(
    ring.map((point) => Math.abs(point[0] - middle)),
    1 - SHAPE.ornaments,
  );
  const radius = Math.min((front - back) / 2, halfWidth);
  const sphere: Sphere = { center: [middle, height, (back + front) / 2], radius };
  if (halfWidth - radius < SHAPE.wideTrunk * radius) return [sphere];
  const left = { center: add(sphere.center, [Math.min(halfWidth - radius, SHAPE.pairOffset * radius), 0, 0]), radius };
  return [left, mirrorSphere(left, middle)];
}

/** As wide as the face. Under hair a head often has no back or top, so its depth and height are not to be trusted. */
function skullOf(points: Vec3[], bone: Vec3, metre: number): Sphere {
  const usual = SHAPE.usualHead * metre;
  if (points.length < FEWEST_POINTS) return { center: add(bone, [0, usual, 0]), radius: usual };
  const [low, high] = [SHAPE.ornaments / 2, 1 - SHAPE.ornaments / 2].map(
    (share) =>
      [0, 1, 2].map((axis) =>
        quantile(
          points.map((point) => point[axis]),
          share,
        ),
      ) as Vec3,
  );
  const radius = (high[0] - low[0]) / 2;
  return {
    center: [
      bone[0],
      Math.max((low[1] + high[1]) / 2, low[1] + radius),
      Math.min((low[2] + high[2]) / 2, high[2] - radius),
    ],
    radius,
  };
}

export function bodySpheres(doc: VrmDocument): { bone: string; name: string; spheres: Sphere[] }[] {
  const [body, flesh] = [bodyOf(doc.rig), fleshOf(doc)];
  const metre = body.headMetre;
  const at = (bone: string) => body.positionOf(bone);
  const pointsOn = (bones: string[]) => bones.flatMap((bone) => flesh.get(bone) ?? []);
  const [hips, neck, head] = [at('hips'), at('neck'), at('head')];
  if (!hips || !head) return [];
  const middle = hips[0];

  const skull = skullOf(pointsOn(['head']), head.with(0, middle) as Vec3, metre);
  const found = [{ bone: 'head', name: 'Head', spheres: [skull] }];
  if (neck)
    found.push({
      bone: 'neck',
      name: 'Neck',
      spheres: row(
        pointsOn(['neck']),
        neck.with(0, middle) as Vec3,
        head.with(0, middle) as Vec3,
        [0.5],
        0.035 * metre,
      ),
    });

  const trunk = pointsOn([...Object.keys(TRUNK), 'leftShoulder', 'rightShoulder']);
  let top = (at('leftUpperArm') ?? neck ?? head)[1];
  for (const [bone, name] of Object.entries(TRUNK)) {
    const bottom = at(bone)?.[1];
    if (bottom === undefined) continue;
    found.push({ bone, name, spheres: slice(trunk, middle, bone === 'hips' ? bottom : (top + bottom) / 2, metre) });
    top = bottom;
  }

  const pair = (bone: string, name: string, spheres: Sphere[]) => [
    { bone: `left${bone}`, name: `Left ${name}`, spheres },
    { bone: `right${bone}`, name: `Right ${name}`, spheres: spheres.map((sphere) => mirrorSphere(sphere, middle)) },
  ];
  for (const [bone, { name, along, radius }] of Object.entries(LIMBS)) {
    const [from, to] = [at(`left${bone}`), at(nextOnLimb(`left${bone}`) ?? '')];
    if (from && to) found.push(...pair(bone, name, row(pointsOn([`left${bone}`]), from, to, along, radius * metre)));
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
