// The named feels, and what each kind of part makes of them. "Metres" are those of a 1.6 m avatar.

/**
 * `slower` is a factor on the time of a kind's swing, and `bounce` is added to its overshoot. `weight` is the gravity that it
 * would like, in stiffnesses: it gets as much of that as leaves the hairstyle alone. `lift` is a factor on how far a fall
 * may lift it.
 */
export const FEELS = {
  firm: { slower: 0.45, bounce: -0.12, weight: 0.15, lift: 0.4 },
  natural: { slower: 1, bounce: 0, weight: 0.6, lift: 1 },
  silky: { slower: 2.1, bounce: 0.28, weight: 4, lift: 1 },
  airy: { slower: 1.7, bounce: -0.15, weight: 0, lift: 1.25 },
  bouncy: { slower: 0.95, bounce: 0.68, weight: 0.3, lift: 0.6 },
} as const;

export type FeelName = keyof typeof FEELS;
export const FEEL_NAMES = Object.keys(FEELS) as FeelName[];

export interface Feel {
  name: FeelName;
  /** 1 is as named. */
  strength: number;
}

/** For the fit. It keeps a feel that was chosen on purpose, and may tune the usual one. */
export const feelsFor = (ids: string[], name: FeelName = 'natural'): Record<string, Feel> =>
  name === 'natural' ? {} : Object.fromEntries(ids.map((id) => [id, { name, strength: 1 }]));

export const STRENGTHS = [0.5, 1.5] as const;

/** `name` is that of new springs. The seconds to settle and the hit radius are for a strand of `length` metres. */
// biome-ignore format: a table
export const KINDS = {
  bangs: { name: 'Bangs', length: 0.08, seconds: 0.3, overshoot: 0.15, hitRadius: 0.005 },
  longHair: { name: 'Long hair', length: 0.35, seconds: 0.6, overshoot: 0.2, hitRadius: 0.013 },
  twinTail: { name: 'Twin tail', length: 0.35, seconds: 0.6, overshoot: 0.25, hitRadius: 0.013 },
  ponytail: { name: 'Ponytail', length: 0.35, seconds: 0.6, overshoot: 0.25, hitRadius: 0.013 },
  skirt: { name: 'Skirt', length: 0.25, seconds: 0.5, overshoot: 0.55, hitRadius: 0.021 },
  coat: { name: 'Coat', length: 0.4, seconds: 0.65, overshoot: 0.25, hitRadius: 0.027 },
  cape: { name: 'Cape', length: 0.4, seconds: 0.65, overshoot: 0.25, hitRadius: 0.027 },
  sleeve: { name: 'Sleeve', length: 0.25, seconds: 0.55, overshoot: 0.2, hitRadius: 0.021 },
  ribbon: { name: 'Ribbon', length: 0.15, seconds: 0.45, overshoot: 0.3, hitRadius: 0.008 },
  tail: { name: 'Tail', length: 0.55, seconds: 0.9, overshoot: 0.25, hitRadius: 0.03 },
  ears: { name: 'Ear', length: 0.12, seconds: 0.25, overshoot: 0.2, hitRadius: 0.009 },
  bust: { name: 'Bust', length: 0.08, seconds: 0.35, overshoot: 0.3, hitRadius: 0.02 },
} as const;

export type StrandKind = keyof typeof KINDS;
export const STRAND_KINDS = Object.keys(KINDS) as StrandKind[];

export const FEEL = {
  /** Metres. Shorter hair is bangs, and shorter cloth a ribbon. */
  short: 0.18,
  /** Exponent on a strand's length in its time to settle. A pendulum's is a half. */
  slowing: 0.5,
  /** Factor on that time for what holds a form, such as a loop, a bun, a tuft on one bone or a skirt rebuilt from the hips. */
  holdsForm: 0.5,
  /** Share of a feel's strength that a bust, an ear or a rebuilt skirt takes. */
  restrained: 0.5,
  /** Share of its length. A strand whose ends are nearer than this is a loop or a curl. */
  straight: 0.65,
  /** Bone lengths by which a step pulls a lone bone that settles in a second, and the exponent on the number of bones. */
  pull: 0.016,
  moreBones: 0.9,
  /** With a stronger pull, a bone is back in one step and cannot bounce. */
  mostPull: 0.7,
  /** A strand whips if a fifth more drag takes this much off its overshoot. */
  whips: 0.35,
  /** Less drag never settles, and more looks rigid. */
  drags: [0.04, 0.85],
  /**
   * Metres a second, for each bone. Drag lifts a strand that falls faster than its force over its drag, and each bone adds
   * to the curl. A strand that holds out to this speed stays under the crown in a jump.
   */
  fall: 0.33,
  /** Metres above the head's bone, between which a strand's root comes to need twice that. A high tail has less room. */
  tied: [0.1, 0.22],
  /** In 1.0, the stiffness at the tip as a share of the root's. */
  tip: 0.6,
  /** Cosines from straight down, between which a bone comes to take its weight. */
  hangs: [0.6, 0.95],
  /** Metres by which a strand's joints may come to rest elsewhere, on average, and any joint of a new spring. */
  shift: 0.007,
  newShift: 0.004,
  /** Stiffnesses. More gravity changes the resting shape no further. */
  mostWeight: 30,
  /** Ratio of lengths. 0.x strands within it can share a bone group's values. */
  alike: 1.4,
} as const;
