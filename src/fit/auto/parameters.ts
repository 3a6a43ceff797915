// The tuned numbers of automatic rigging, with their units and reasons. "Metres" are those of a 1.6 m avatar.

export const AUTO = {
  /** Share of skin weight. A bone that has less of a vertex hardly moves it. */
  leastWeight: 0.1,
  /** Metres. A part that reaches less far could not be seen to swing. */
  leastReach: 0.015,
  /** Share of a strand's vertices that lie within its reach. The rest may be strays. */
  reachQuantile: 0.95,

  /** A fork is a hub if its children start further apart than this share of their distance from it. */
  hubSpread: 0.6,
  /** Metres from a limb's axis. A bone that starts and ends this near it is a twist or helper bone. */
  onLimb: 0.04,
  /** Metres. A bone this near to a limb's joint is its twin, and its mesh may lie twice as far off the axis. */
  atJoint: 0.015,
  /** Metres from the wrist to the knuckles, and from the ankle down and forward to the toes. */
  hand: 0.08,
  foot: [-0.08, 0.14],
  /** Share of its mesh's spread. A bone that is nearer than this to the mesh's middle only holds it, as a hat's does. */
  leastLean: 0.45,
  /** How steeply a part that hangs points down, as a sine. */
  hangs: 0.5,
  /** Metres. A rigid piece this thick in its thinnest direction, or this long on one bone, is a bag or a weapon. */
  propThickness: 0.025,
  propLength: 0.3,
  /** Shares of the head's height and half-width. Brows, eyelids, lips and the tongue lie within them. */
  faceTop: 0.65,
  faceSide: 0.75,
  /** Share of the head's height. No part of a face reaches further. */
  faceReach: 0.5,

  /** Share of the head's height. Shorter hair is bangs. */
  bangsLength: 0.75,
  /** Metres. Longer cloth on the chest is a coat. */
  coatLength: 0.35,
  /** Share of the head's height, above which ears and twin tails start. */
  highOnHead: 0.5,
  /** Share of the head's half-width beyond which an ear lies, and the most bones that it has. More are hair. */
  earSide: 0.25,
  earBones: 3,
  /** Metres from the middle. A tail starts within it, and a bust lies beyond it. */
  midline: 0.02,
  /** Metres from the middle within which a bust lies, and its shares of the way from the hips to the head. */
  bustSide: 0.15,
  bustHeight: [0.35, 0.8],
  /** How far forward a bust points at least, as a sine, and the most bones that it has. */
  bustForward: 0.3,
  bustBones: 4,
  /** Metres that a bust reaches at most, and the same where its name says that it is one. */
  bustReach: 0.2,
  namedBustReach: 0.3,
  /** Share of the way from the hips to the head. A tail starts no higher. */
  tailHeight: 0.5,
  /** Strands. So many that hang around the hips are a skirt, even where each has its own piece of mesh. */
  skirtStrands: 4,
  /** Share of its length. A strand at the back is one of a skirt's, and no tail, if another is as long to within this. */
  likeLength: 0.25,

  /** Ratio of bone lengths. 0.x strands within it can share one bone group's values. */
  alikeLength: 1.4,

  /** Share of its size that a sphere keeps, however near a strand rests. */
  leastShrink: 0.7,
  /** Metres. A sphere gives way to leave a strand this thick. */
  leastHitRadius: 0.005,
  /** Share of the gap to its nearest collider that a strand's hit radius may fill, so that rounding leaves it clear. */
  roomShare: 0.95,
  /** Metres by which a motion brings a sphere nearer to a strand than it rests. */
  slack: 0.08,
} as const;

/** How mesh with no bones is told to be hair, a tail or a cape. */
export const MESH = {
  /** Share of it that only the body's bones move. */
  boneless: 0.9,
  /** Metres that hair falls clear of the scalp, and that long hair reaches below the head's bone. A chin reaches less far. */
  leastHair: 0.12,
  belowHead: 0.1,
  /** Metres that hair which is tied stands off the scalp, and that one tail of it is wide at most. */
  standsOff: 0.02,
  tailWidth: 0.17,
  /** Metres. Shorter hair is bangs. */
  bangs: 0.15,
  /** Times its width that a tail, or hair beside the head, is long. A bun or a bow is not. */
  slender: 1.5,
  /** Metres from the body's middle within which a tail or a cape starts. */
  midline: 0.06,
  /** Metres that a tail is long, and that its tip is off the body. */
  leastTail: 0.2,
  leaves: 0.08,
  /** Metres that a cape is long, that it starts below the shoulders at most, and that it is thick. */
  leastCape: 0.25,
  belowShoulders: 0.15,
  thin: 0.07,
} as const;
