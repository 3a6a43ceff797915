// Where each number lies in the program that batches.ts writes and the kernel plays. An address counts bytes of the
// kernel's memory. A program is its settings, and then batches: each a heading followed by pairs of members.

// The settings: the addresses of four arrays, and the runtime's choices as 0 or 1.
export const SETTINGS = 9;
export const FORCES = 0;
export const COLLIDERS = 1;
export const BALLS = 2;
export const CONTACTS = 3;
export const AIMS_THROUGH_MATRIX = 4;
export const DROPS_TINY_TURNS = 5;
export const CAPSULE_FROM_HEAD = 6;
export const TOUCHING_HITS = 7;
export const SCALES_RADIUS = 8;

// A batch's heading. The last three are what its bones have in common.
export const BATCH = 5;
export const PAIRS = 0;
export const OP = 1;
/** The address of the center's matrices, or 0. */
export const CENTER = 2;
export const IS_PLAIN = 3;
export const MEASURES = 4;
/** The kernel's scratch space for this many fits in the processor's first cache. */
export const MOST_PAIRS = 32;

// How a bone's length is found.
export const FIXED_LENGTH = 0;
export const TO_TAIL_NODE = 1;
export const TO_VIRTUAL_TAIL = 2;

// A member: the addresses of what belongs to one node, bone or collider.
export const MEMBER = 8;
/** The world matrix that it hangs from. */
export const PARENT = 0;
/** Where its place in the world goes. */
export const WORLD = 1;
/** In `bones` or `shapes`. */
export const VALUES = 2;
/** In `tails` or `balls`. */
export const STATE = 3;
export const POSE = 4;
/** The world matrix that a bone is measured by. */
export const TAIL = 5;
export const FIRST_RUN = 6;
export const END_RUN = 7;
