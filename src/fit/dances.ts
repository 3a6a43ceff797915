// The motions that the fit plays: seeded dances, which go about as far and as fast as people do in motion capture. It
// never plays the built-in motions, so its figures come from motions that it was not tuned on.

import { curve, type Key, wave } from '../sim/motions/curves.ts';
import { animate } from '../sim/motions/figure.ts';
import type { Motion } from '../sim/motions/motion.ts';
import { armAt, type Foot, footAt, type Posture, posture, SEAT, type Trunk } from '../sim/motions/posture.ts';
import { Random } from '../util/random.ts';

/** `seconds` is the time that it takes to get there. `feet` are the leading one and the other. */
interface Move {
  seconds: number;
  trunk?: Partial<Trunk>;
  feet?: Partial<Foot>[];
  /** Leg lengths across the floor, and degrees of turn. */
  goes?: number;
  turns?: number;
}

/** From a low number to a high one. */
type Within = (low: number, high: number) => number;

const stride = (to: Within, goes: number): Move => ({
  seconds: to(0.4, 0.55),
  goes,
  feet: [
    { forward: to(0.2, 0.45), lift: to(0, 0.15) },
    { forward: -to(0.15, 0.4), lift: 0.55 * to(0, 1) ** 2 },
  ],
});

/** A dance is made of two of these, with the sides taking turns. */
const PHRASES: ((to: Within) => Move[])[] = [
  function walk(to) {
    const goes = to(0.5, 1);
    return [0.5, 1, 1, 0.5].map((share) => stride(to, share * goes));
  },
  function sit(to) {
    const seated = {
      trunk: { up: SEAT.up / 2, forward: SEAT.forward / 2, pelvisPitch: to(-10, 30) },
      feet: [0, 1].map(() => ({ outward: to(-0.03, 0.1), turnOut: to(-5, 15) })),
    };
    return [{ ...seated, seconds: to(0.8, 1) }, { ...seated, seconds: 0.7 }, { seconds: 0.8 }];
  },
  function spin(to) {
    const turns = to(120, 210) * Math.sign(to(-1, 1));
    return [0.5, 1, 0.6].map((share) => ({ ...stride(to, 0.3), turns: share * turns }));
  },
  function highKnees(to) {
    function knee(): Move {
      const out = to(0, 1) ** 2;
      const foot = {
        lift: to(0.3, 0.6),
        forward: to(0.2, 0.45) * (1 - out),
        outward: 0.4 * out,
        turnOut: 80 * out - 5,
      };
      return { seconds: to(0.4, 0.55), feet: [foot] };
    }
    return [knee(), knee(), knee(), { seconds: 0.4 }];
  },
  function sideSteps(to) {
    const apart = (): Move => ({
      seconds: to(0.35, 0.5),
      goes: to(0, 0.4),
      trunk: { up: -to(0, 0.15) },
      feet: [0, 1].map(() => ({ outward: to(0.2, 0.5), turnOut: to(0, 25) })),
    });
    const hop = (): Move => ({ seconds: 0.35, trunk: { up: 0.15 }, feet: [{ lift: 0.2 }, { lift: 0.2 }] });
    return [apart(), hop(), apart(), hop(), { seconds: 0.3 }];
  },
  function bow(to) {
    const trunk = { pelvisPitch: to(20, 50), chestPitch: to(15, 35), headPitch: to(-25, 20), forward: -0.1 };
    return [
      { seconds: 0.7, trunk },
      { seconds: 0.7, trunk: { chestPitch: -to(10, 25), headPitch: -to(20, 45) } },
      { seconds: 0.5 },
    ];
  },
  function kick(to) {
    const sideways = Math.sqrt(to(0, 1));
    const [lift, reach] = [to(0.4, 0.8), 0.75];
    const ahead = to(0, 1) < 0.3 ? -1 : 1;
    const foot = {
      lift,
      forward: ahead * reach * (1 - sideways ** 2),
      outward: reach * sideways,
      turnOut: to(-25, 40),
    };
    const trunk = { pelvisRoll: -to(5, 30) * sideways, pelvisPitch: -10 * ahead * (1 - sideways) };
    return [
      stride(to, 0.3),
      { seconds: 0.4, trunk, feet: [foot] },
      { seconds: 0.45, turns: to(-60, 60) },
      stride(to, 0.2),
    ];
  },
  function crouch(to) {
    const trunk = { up: -to(0.3, 0.55), forward: -0.22, pelvisPitch: to(25, 50), chestPitch: to(0, 20) };
    const wide = to(0, 1);
    const feet = [0, 1].map(() => ({ outward: 0.3 * wide, turnOut: 50 * wide }));
    return [{ seconds: to(0.6, 0.9), trunk, feet }, { seconds: to(0.5, 0.8), feet }, stride(to, 0.4)];
  },
];

/** So many dances in a row hold each phrase once. */
export const ROUND = PHRASES.length / 2;

function keyPosture(random: Random, { trunk, feet = [] }: Move, place: Partial<Trunk>, side: number): Posture {
  const about = (degrees: number) => degrees * random.normal();
  const loose = {
    pelvisPitch: 6 + about(7),
    pelvisYaw: about(13),
    chestPitch: about(10),
    chestYaw: about(10),
    chestRoll: about(8),
  };
  const head = { headPitch: about(20), headYaw: about(25), headRoll: about(8) };
  const [leading, other] = [footAt(feet[0]), footAt(feet[1])];
  const arm = () =>
    random.chance(0.3)
      ? armAt({ swing: random.between(-10, 90), spread: random.between(0, 150), elbow: random.between(0, 60) })
      : armAt({
          swing: 8 + about(20),
          spread: random.between(-16, 8),
          elbow: random.between(0, 110),
          across: random.between(0, 50),
        });
  return posture(
    { ...loose, ...head, ...trunk, ...place, pelvisRoll: side * (trunk?.pelvisRoll ?? about(4)) },
    [arm(), arm()],
    side > 0 ? [leading, other] : [other, leading],
  );
}

/** One curve for each number of the members, through their values at these times. */
function through<Member extends Record<keyof Member, number>>(times: number[], members: Member[]) {
  const keys = Object.keys(members[0]) as (keyof Member)[];
  const curves = keys.map((key) => curve(...times.map((time, i): Key => [time, members[i][key]])));
  return (seconds: number) => Object.fromEntries(keys.map((key, i) => [key, curves[i](seconds)])) as Member;
}

/** The same seed gives the same dance on every machine. */
export function dance(seed: number): Motion {
  const random = new Random(seed);
  const within: Within = (low, high) => random.between(low, high);
  const moves = [0, 1].flatMap((i) => PHRASES[(2 * seed + i) % PHRASES.length](within));
  const [times, keys] = [[0], [posture({})]];
  const place = { pivot: 0, stageLeft: 0, stageForward: 0 };
  let side = random.sign();
  // A quarter of the dances travel sideways or backward.
  const drift = random.chance(0.25) ? within(60, 300) : 0;
  for (const move of moves) {
    place.pivot += move.turns ?? 0;
    place.stageLeft += (move.goes ?? 0) * wave((place.pivot + drift) / 360);
    place.stageForward += (move.goes ?? 0) * wave((place.pivot + drift + 90) / 360);
    side = -side;
    keys.push(keyPosture(random, move, place, side));
    times.push(times[times.length - 1] + move.seconds);
  }
  const trunk = through(
    times,
    keys.map((key) => key.trunk),
  );
  const [arms, feet] = [
    [0, 1].map((i) =>
      through(
        times,
        keys.map((key) => key.arms[i]),
      ),
    ),
    [0, 1].map((i) =>
      through(
        times,
        keys.map((key) => key.feet[i]),
      ),
    ),
  ];
  return animate(times[times.length - 1], false, (seconds) => ({
    trunk: trunk(seconds),
    arms: arms.map((at) => at(seconds)),
    feet: feet.map((at) => at(seconds)),
  }));
}
