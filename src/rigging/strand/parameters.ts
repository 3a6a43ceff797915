// The tuned numbers of giving bones to a strand or a sheet. "Metres" are those of a 1.6 m avatar.

export const COUNTS = { mostChains: 12, mostBones: 12 } as const;

export const STRAND = {
  /** Metres. The mesh is seen as cells of this size, so pieces that lie this close count as joined. */
  cell: 0.015,
  /** Metres. Shorter mesh could not be seen to swing. */
  leastLength: 0.04,
  /** Metres of length for each bone, and of width for each chain, that are proposed. Narrower mesh than `sheetFrom` is a strand. */
  boneLength: 0.09,
  chainWidth: 0.09,
  sheetFrom: 0.17,
  /** The most bones and chains that are proposed. */
  mostBones: 7,
  mostChains: 9,
  /** Share of its length. Mesh that is narrower is a strand, however wide. */
  slender: 0.3,
  /** Share of the first bone over which the mesh passes from its old weights to the new. */
  fade: 0.8,
  /** Share of its width. A sheet that is less deep is flat, and one that is deeper curves round its bone. */
  flat: 0.35,
  /** Share of its width. Mesh that is deeper, and lies this far beside its bone, is a tube. */
  round: 0.55,
  /** The sine of a slope. A sheet that falls more steeply hangs straight down. */
  hangs: 0.75,

  /** A bone's flesh is as thick as this share of its mesh is near, and its clothes reach this many times as far. */
  flesh: 0.15,
  clothes: 2,
  /** The same for the skull, which has eyes and a mouth inside it, and for the hair that lies on it. */
  skull: 0.4,
  scalp: 1.6,
  /** Metres past the body over which mesh that is joined to it comes free. */
  comesFree: 0.04,

  /** Metres. A piece this small and this near rides on the cloth, as a button does. */
  riderSize: 0.16,
  riderGap: 0.02,
  /** Share of a piece that must lie on the cloth, for it to be a layer of that. */
  layer: 0.85,
  /** Metres. Pieces that lie further apart cannot share bones. */
  apart: 0.06,
  /** Metres from a recipe's point within which its piece is found on another revision of the avatar. */
  seedReach: 0.04,
} as const;
