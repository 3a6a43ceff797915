// The few numbers that the search moves, and the design that follows from them.

import { groupBy } from '../../util/group-by.ts';
import { memo } from '../../util/memo.ts';
import { spreadOf } from '../../util/statistics.ts';
import type { Rig } from '../../vrm/rig.ts';
import type { Anatomy } from '../clipping/anatomy.ts';
import { depthIn } from '../clipping/solid.ts';
import type { Ball, Bumper, BumperGroup, Design } from './design.ts';
import { bumpersOf, distanceTo } from './design.ts';
import type { Bead, reachFinder, Strand } from './strands.ts';

export interface Outfit {
  balls: Ball[];
  /** Groups that were fitted for other springs, and that these use too. */
  borrowed: BumperGroup[];
  /** Hit radii are this many strand widths, or as they were at 0. */
  widths: number;
  /** How much wider the tip's is than the root's. */
  flare: number;
  /** Metres by which a hit radius may press on a collider at rest. */
  press: number;
}

/** One kind of swinging part, such as all the hair, which is fitted as one. */
export interface Cluster {
  name: string;
  /** With only this cluster's chains. */
  rig: Rig;
  anatomy: Anatomy;
  strands: Strand[];
  reach: ReturnType<typeof reachFinder>;
}

const REGIONS: [RegExp, string][] = [
  [/head|neck/, 'Head'],
  [/Arm|Hand/, 'Arms'],
  [/Leg|Foot/, 'Legs'],
  [/hips/, 'Hips'],
];

/** In body sizes. */
const REACH_SLACK = 0.1;
const TOUCHING = 0.002;
const SHOVE = 0.035;
const WIDEST = 0.075;
/** Metres. A joint that rests deeper in a collider than this is a finding. */
const SUNK = 0.003;

function regionOf({ rig, anatomy }: Cluster, { part }: Ball): string {
  const { bone, node } = anatomy.parts[part];
  return REGIONS.find(([pattern]) => pattern.test(bone ?? ''))?.[1] ?? (bone ? 'Chest' : rig.skeleton.nodes[node].name);
}

const leastRadius = ({ width, hitRadius }: Bead, size: number) => Math.min(width, hitRadius, 0.008 * size);

const gapsOf = memo((bumper: Bumper) => memo(({ beads }: Strand) => beads.map(({ tail }) => distanceTo(bumper, tail))));

/** `pressed` counts the joints that rest inside a new collider. */
export function designer(cluster: Cluster): (outfit: Outfit) => Design & { pressed: number } {
  const { rig, anatomy, strands, reach } = cluster;
  const { size } = anatomy;
  const bumpersFor = memo((ball: Ball) => bumpersOf(rig, anatomy, ball));
  const reachers = memo(
    (bumper: Bumper) =>
      new Set(
        strands.filter((strand) =>
          [bumper.from, bumper.to].some(
            (end) => reach(strand, anatomy.partOf[bumper.node], end) < bumper.radius + REACH_SLACK * size,
          ),
        ),
      ),
  );
  /** A strand that is modelled deep inside a collider would be thrown out of it, and is left unwired. */
  const usersOf = (bumpers: Bumper[]) =>
    strands.filter(
      (strand) =>
        bumpers.some((bumper) => reachers(bumper).has(strand)) &&
        bumpers.every((bumper) => gapsOf(bumper)(strand).every((gap) => gap > -SHOVE * size)),
    );

  return ({ balls, borrowed, widths, flare, press }) => {
    const own = [...groupBy(balls, (ball) => regionOf(cluster, ball))].map(([region, members]) => ({
      name: `${region} (${cluster.name})`,
      bumpers: members.flatMap(bumpersFor),
    }));
    const wired = [...borrowed, ...own]
      .map(({ name, bumpers }) => ({ name, bumpers, users: usersOf(bumpers) }))
      .filter(({ users }) => users.length > 0);
    const hitRadii = new Map<string, number>();
    for (const strand of widths > 0 ? strands : []) {
      const bumpers = wired.flatMap((group) => (group.users.includes(strand) ? group.bumpers : []));
      const wishes = strand.beads.map((bead, i) => {
        const { joint, width, hitRadius, gap } = bead;
        const clear = bumpers.reduce((lowest, bumper) => Math.min(lowest, gapsOf(bumper)(strand)[i]), gap + hitRadius);
        const along = i / Math.max(1, strand.beads.length - 1);
        const wish = Math.min(widths * width * flare ** (along - 0.5), WIDEST * size, Math.max(0, clear + press));
        // A strand that rests on the author's collider would sink with a smaller radius.
        return {
          id: joint.settings.id,
          radius: Math.max(wish, gap < TOUCHING * size ? hitRadius : leastRadius(bead, size)),
        };
      });
      for (const [id, sharers] of groupBy(wishes, (wish) => wish.id)) {
        const { min, mean } = spreadOf(sharers.map(({ radius }) => radius));
        if (bumpers.length > 0 || strand.spring.groups.length > 0) hitRadii.set(id, (min + mean) / 2);
      }
    }
    const sunk = strands.flatMap((strand) => {
      const gaps = wired.flatMap(({ users, bumpers }) =>
        users.includes(strand) ? bumpers.map((bumper) => gapsOf(bumper)(strand)) : [],
      );
      return strand.beads.filter(({ joint, hitRadius }, i) =>
        gaps.some((own) => own[i] < (hitRadii.get(joint.settings.id) ?? hitRadius) - SUNK),
      );
    });
    return {
      pressed: sunk.length,
      groups: wired.map(({ users, ...group }) => ({ ...group, users: users.map(({ spring }) => spring.id) })),
      hitRadii,
    };
  };
}

/** Shrinks a ball until it no longer presses on a strand that hangs clear of the body. */
export function clearOfStrands({ rig, anatomy, strands }: Cluster, ball: Ball): Ball {
  const bumpers = bumpersOf(rig, anatomy, ball);
  const free = strands.flatMap(({ beads }) => beads).filter(({ tail }) => depthIn(anatomy.solid, ...tail) < 0);
  const gap = spreadOf([
    0,
    ...bumpers.flatMap((bumper) => free.map((bead) => distanceTo(bumper, bead.tail) - leastRadius(bead, anatomy.size))),
  ]).min;
  return { ...ball, radius: Math.max(ball.radius + gap, ball.radius / 2) };
}
