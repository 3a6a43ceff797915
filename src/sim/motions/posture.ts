// What an animator sets. Lengths are in leg lengths, angles in degrees, and all zeros is standing at ease.

export interface Foot {
  /** From where it stands. */
  forward: number;
  lift: number;
  /** Toward the body's midline, as a share of the way there. */
  inward: number;
  /** Away from the body's midline, and the degrees by which the knee and toes turn that way. */
  outward: number;
  turnOut: number;
  /** The heel's rise about the ball of the foot, and the toes' about the heel. Neither is negative. */
  heelUp: number;
  toeUp: number;
}

export interface Arm {
  /** Degrees forward from hanging straight down. */
  swing: number;
  /** Outward, beyond what clears the hips. */
  spread: number;
  elbow: number;
  /** Turns a bent forearm in toward the body. */
  across: number;
}

/** A pitch is forward, a yaw and a roll are to the figure's left. The chest's are from the pelvis. */
export interface Trunk {
  /** How far the whole avatar has gone. The rest is measured from there. */
  travel: number;
  /** A turn of the whole figure on the ball of its left foot. */
  pivot: number;
  /** Where on the floor the whole figure has gone. As in motion capture, it is the hips that go, and not the root. */
  stageLeft: number;
  stageForward: number;
  left: number;
  up: number;
  forward: number;
  pelvisPitch: number;
  pelvisYaw: number;
  pelvisRoll: number;
  chestPitch: number;
  chestYaw: number;
  chestRoll: number;
  headPitch: number;
  headYaw: number;
  headRoll: number;
}

/** Each pair is left, then right. */
export interface Posture {
  trunk: Trunk;
  arms: Arm[];
  feet: Foot[];
}

const PLANTED: Foot = { forward: 0, lift: 0, inward: 0, outward: 0, turnOut: 0, heelUp: 0, toeUp: 0 };

export const footAt = (foot: Partial<Foot> = {}): Foot => ({ ...PLANTED, ...foot });

export const armAt = ({ swing = 0, spread = 0, elbow = 0, across = 0 }: Partial<Arm> = {}): Arm => ({
  swing,
  spread,
  elbow,
  across,
});

const UPRIGHT: Trunk = {
  travel: 0,
  pivot: 0,
  stageLeft: 0,
  stageForward: 0,
  left: 0,
  up: 0,
  forward: 0,
  pelvisPitch: 0,
  pelvisYaw: 0,
  pelvisRoll: 0,
  chestPitch: 0,
  chestYaw: 0,
  chestRoll: 0,
  headPitch: 0,
  headYaw: 0,
  headRoll: 0,
};

/** How far the hips move to sit down, in lengths of the thigh. */
export const SEAT = { up: -1.08, forward: -0.9 } as const;

export const both = <Member>(member: Member) => [member, member];

export function posture(trunk: Partial<Trunk>, arms = both(armAt()), feet = both(footAt())): Posture {
  return { trunk: { ...UPRIGHT, ...trunk }, arms, feet };
}

/** The trunk, arm or foot that lies `share` of the way from one to another. */
export function mix<Member extends Record<keyof Member, number>>(from: Member, to: Member, share: number): Member {
  const mixed: Record<keyof Member, number> = { ...from };
  for (const key in from) mixed[key] += (to[key] - from[key]) * share;
  return mixed as Member;
}
