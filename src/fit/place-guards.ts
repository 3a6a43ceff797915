// Puts guards where cloth has clipped. Each contact asks that its tail be held a little further off the body. Of the
// spheres that stand on the body there and clear the resting tails, it takes the few that grant most of what is asked.

import { tailAtRest } from '../measure/driving-joints.ts';
import type { Sphere } from '../rigging/body-spheres.ts';
import { type Guard, overlapAlong } from '../rigging/guards.ts';
import { bodyOf } from '../sim/body.ts';
import { groupBy, maxBy, minBy, sumBy } from '../util/arrays.ts';
import { evenSample } from '../util/even-sample.ts';
import { add, clamp, distance, dot, multiplyScalar, normalize, sub, transformPoint, type Vec3 } from '../util/math.ts';
import { isBone } from '../vrm/humanoid.ts';
import { type Rig, rootOf } from '../vrm/rig.ts';
import { worldScaleOf } from '../vrm/skeleton.ts';
import type { Contact } from './contacts.ts';
import { FIT } from './parameters.ts';
import type { PartPlan } from './plan.ts';

/** Chains that must share their guards, and their tails at rest, each as wide as its hit radius. */
export interface Strands {
  roots: number[];
  tails: Sphere[];
}

interface Request extends Contact {
  strands: Strands;
  outward: Vec3;
  /** Where the tail's own surface should be held, and how far that is from where it was. */
  target: Vec3;
  depth: number;
  /** The share of it that the guards so far grant. */
  granted: number;
}

/** Share of a push along its bone that is dropped. A little is kept, for a bone that points straight at the body. */
const SIDEWAYS = 0.9;
/** The most contacts on one bone for which spheres are tried, and that judge them. */
const [MOST_TRIED, MOST_JUDGING] = [60, 500];

export function strandsWith(rig: Rig, roots: number[]): Strands {
  const { toBody } = bodyOf(rig);
  const joints = rig.chains.flatMap((chain) => (roots.includes(rootOf(chain)) ? chain.joints : []));
  const tails = joints.map((joint) => ({
    center: transformPoint(toBody, tailAtRest(rig, joint)),
    // Some runtimes scale a hit radius with its bone.
    radius: (joint.settings.values.hitRadius ?? 0) * Math.max(1, worldScaleOf(rig.skeleton, joint.node)),
  }));
  return { roots, tails };
}

const hitRadiusOf = ({ tails }: Strands) => sumBy(tails, ({ radius }) => radius) / tails.length;

/** The spheres for one request: of each radius, facing out of the body, level, or toward where the strand rests. */
function candidatesFor({ bone, onBody, target, outward, strands }: Request, metre: number, clearance: number): Guard[] {
  const nearest = minBy(strands.tails, ({ center }) => distance(center, target)) as Sphere;
  const toRest = normalize(sub(nearest.center, sub(onBody, multiplyScalar(outward, FIT.standOff * metre))));
  const hitRadius = hitRadiusOf(strands);
  // A flat guard on an arm would sweep the cloth away whenever the arm moves.
  const radii = isBone(bone, 'arm') ? FIT.guardRadii.slice(-1) : FIT.guardRadii;
  return [outward, normalize([outward[0], 0, outward[2]]), toRest].flatMap((facing) =>
    radii.map((size) => {
      const radius = size * metre;
      const reach = { center: sub(target, multiplyScalar(facing, radius + hitRadius)), radius };
      const widened = (by: number) => ({ ...reach, radius: radius + by });
      const back = Math.max(
        0,
        ...strands.tails.map((tail) => overlapAlong(widened(tail.radius + clearance * metre), facing, tail.center)),
        overlapAlong(widened(hitRadius - FIT.standOff * metre), facing, onBody),
      );
      return { bone, radius, center: sub(reach.center, multiplyScalar(facing, back)) };
    }),
  );
}

/** The guards for one part. `body` has the spheres that fill it, and `clearance` is left at each tail. */
export function placeGuards(rig: Rig, body: Sphere[], all: Strands[], contacts: Contact[], clearance: number) {
  const { metre } = bodyOf(rig);
  const byRoot = new Map(all.flatMap((strands) => strands.roots.map((root) => [root, strands])));
  const requests = contacts.flatMap((contact): Request[] => {
    const [strands, { onBody, head, tail, isFirst }] = [byRoot.get(contact.root), contact];
    const core = minBy(body, ({ center, radius }) => distance(center, onBody) - radius);
    if (!strands || !core) return [];
    // A bone keeps its length, so it can only be pushed sideways. The end that is nearer to the cut is pushed more.
    const [span, out] = [sub(tail, head), normalize(sub(onBody, core.center))];
    const outward = normalize(sub(out, multiplyScalar(span, (SIDEWAYS * dot(out, span)) / (dot(span, span) || 1))));
    const along = isFirst ? 1 : clamp(dot(sub(onBody, head), span) / (dot(span, span) || 1), 0, 1);
    return (
      [
        [tail, along],
        [head, 1 - along],
      ] as const
    ).flatMap(([end, share]) => {
      const depth = Math.max(0, dot(sub(onBody, end), outward)) + FIT.push * metre;
      const target = add(end, multiplyScalar(outward, depth));
      return share > 0.1
        ? { ...contact, weight: share * contact.weight, strands, outward, depth, target, granted: 0 }
        : [];
    });
  });
  const least = Math.max(FIT.leastGain, FIT.leastShare * sumBy(requests, ({ weight }) => weight));

  const offers = [...groupBy(requests, ({ bone }) => bone).values()].flatMap((onBone) => {
    const judging = evenSample(onBone, MOST_JUDGING);
    const byStrands = [...groupBy(judging, ({ strands }) => strands)];
    return evenSample(onBone, MOST_TRIED)
      .flatMap((request) => candidatesFor(request, metre, clearance))
      .map((guard) => {
        const clears = ({ center, radius }: Sphere) =>
          distance(center, guard.center) >= guard.radius + radius + 0.99 * clearance * metre;
        const grants = byStrands.flatMap(([strands, own]) => {
          const reach = guard.radius + hitRadiusOf(strands);
          return (strands.tails.every(clears) ? own : []).flatMap((request) => {
            const share = clamp(1 - (distance(request.target, guard.center) - reach) / request.depth, 0, 1);
            return share > 0 ? { request, share, weight: (request.weight * onBone.length) / judging.length } : [];
          });
        });
        return { guard, grants, gain: Infinity };
      });
  });

  type Grant = (typeof offers)[number]['grants'][number];
  const gainOf = (grants: Grant[]) =>
    sumBy(grants, ({ request, share, weight }) => weight * Math.max(0, share - request.granted));
  const guards: (PartPlan['guards'][number] & { gain: number })[] = [];
  for (;;) {
    // A gain only falls as others are taken, so one that was too small is not worked out again.
    for (const offer of offers) if (offer.gain >= least) offer.gain = gainOf(offer.grants);
    const best = maxBy(offers, ({ gain }) => gain);
    if (!best || best.gain < least) return guards;
    const users = [...groupBy(best.grants, ({ request }) => request.strands)].filter(([, own]) => gainOf(own) > 0);
    for (const { request, share } of best.grants) request.granted = Math.max(request.granted, share);
    guards.push({ guard: best.guard, roots: users.flatMap(([{ roots }]) => roots), gain: best.gain });
  }
}
