// The tuned numbers of a rebuilt skirt, with their units and reasons. "Metres" are those of a 1.6 m avatar.

/** With fewer, a knee fits between two chains. More cost joints, and change nothing that can be seen. */
export const CHAIN_COUNTS = { least: 8, usual: 16, most: 32 } as const;

/** The usual recipes. Guards alone hold a short skirt, and a long dress slides off them unless the legs carry it. */
export const USUAL = {
  short: { front: 0.15, back: 0.7, cling: 1, gap: 0.055 },
  long: { front: 1, back: 0, cling: 0, gap: 0.055 },
} as const;

export const SKIRT = {
  /** Metres above the hip joints at which the chains start. From lower down, a raised thigh stands them up like a plank. */
  rootHeight: 0.16,
  /** Metres below there over which the cloth passes from the body to the chains, and above the hem at which they end. */
  fade: 0.12,
  hemMargin: 0.015,
  /** Metres. A chain has a bone for each such length, from 4 to 6. With three, seated thighs come through. */
  boneLength: 0.12,
  /** Share of the way round the legs that a skirt covers at least, and the metres that it hangs below the hip joints. */
  leastCover: 0.3,
  leastDrop: 0.04,
  /** Share of a piece of mesh that must swing with the skirt or lie on it, for all of it to follow. */
  onSkirt: 0.5,
  /** Share of the cloth that lies inside a chain. It follows the inner layer, which the legs meet first. */
  inner: 0.25,
  /** Share of the way down the shins. A lower hem makes a long dress. */
  longFrom: 0.25,

  /** Degrees from the front, between which the share that the legs carry passes from the front's to the back's. */
  frontUpTo: 55,
  backFrom: 145,
  /**
   * Metres above and below the hip joints, between which the thighs take up their share. Cloth that is carried from higher
   * up turns into the buttocks.
   */
  carriedFrom: 0.02,
  carriedBelow: 0.14,
  /**
   * For cloth that hangs loose, and for cloth that clings: the metres to either side over which it passes from one leg to
   * the other, and from thigh to shin. Wide blends stretch it less.
   */
  loose: { legs: 0.35, knee: 0.35 },
  clinging: { legs: 0.09, knee: 0.08 },

  /** The springs' values. Drag damps in the world, so more of it throws the skirt when the body travels. */
  values: { stiffness: 2.9, dragForce: 0.25, gravityPower: 0.12 },

  /**
   * A leg's guards, by the way that they face. `radius` is in metres: a large one behind would reach round a raised thigh.
   * `gap` is a share of the recipe's. `lag` is the degrees that the leg moves before it pushes a chain which lies square
   * to that way. Less for the nearer chains makes them fan out evenly. It stands out furthest at `level`, a
   * share of the way down to the hem or the knee.
   */
  guards: {
    front: { radius: 0.57, gap: 1, lag: 14, level: 0.24 },
    side: { radius: 0.39, gap: 0.7, lag: 18, level: 0.86 },
    back: { radius: 0.09, gap: 0.55, lag: 22, level: 0.1 },
  },
  /** Degrees to either side of its way within which a guard has chains: on their own thigh, and on another leg bone. */
  ownReach: 67,
  otherReach: 40,
  /** Metres by which a hem must stand out past the side of the thigh, to clear it when it is raised. */
  beside: 0.028,
  /** The factor on the lag behind the other leg. */
  otherLag: 10,
  /** A front guard leans in by so many times its chain's flare. With less, a seated skirt spreads like a plate. */
  inward: 1.8,
  /** Metres. The guard behind the front chains is all but flat. */
  bellyRadius: 1,
  /** Metres. A chain that rests this near to the hips gets a guard there, of this radius and this far off the flesh. */
  hips: { near: 0.05, radius: 0.2, gap: 0.02 },
} as const;

/** A garment of which only the hem swings. Heights are shares of the way down from the hip joints to its lowest point. */
export const HEM = {
  /** Below this height, the legs have more than this share of its weight. */
  lowest: 0.7,
  onLegs: 0.5,
  /** Where chains start on the thighs, or on the shins. */
  from: { UpperLeg: 0.35, LowerLeg: 0.6 },
  /** Each chain is one bone, since two curl up and bare the legs. It needs little stiffness to keep up. */
  values: { stiffness: 0.8, dragForce: 0.2, gravityPower: 0.12 },
  /** The metres of a guard's radius, and the share of the way to the leg that it lets its chain swing. */
  radius: 1,
  inward: 0.1,
} as const;

/** How a garment with no bones is told from trousers and the body. */
export const STILL = {
  /** Metres between the points along a slice. */
  step: 0.006,
  /** Shares of the way round the legs that a garment covers, and that one half of a coat does. A cape covers less than the first. */
  cover: 0.5,
  half: 0.2,
  /** Metres below the hip joints that it reaches at least, and that a shirt's hem seldom does. */
  leastDrop: 0.05,
  sureDrop: 0.09,
  /** Metres below the hip joints above which a panel starts, and above them at which the waist lies. */
  hangsFrom: 0.05,
  waist: 0.25,
  /** A leg's loop lies this share of its radius off the body's middle, and no more metres than this beside its bone. */
  offMiddle: 0.5,
  offAxis: 0.04,
  /** Its least radius is this share of its greatest. */
  round: 0.3,
  /** Share of its radius within which mesh passes between the legs. */
  between: 0.15,
  /** Below this share of its drop, a skirt still has this share of its greatest area. */
  lowerEnd: 0.8,
  blunt: 0.8,
  /** Share of the way down the thighs. Trousers seldom part lower. */
  lowCrotch: 0.6,
  /** Times the area of the two legs under it. Hips have about 1.4. */
  wider: 2.2,
  widerIfLow: 1.5,
} as const;
