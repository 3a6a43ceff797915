// The options that describe a figure.
import type { Version } from '../../../src/vrm/rig.ts';

export interface Build {
  version: Version;
  /** Metres. */
  height: number;
  /** Against a slim adult's. */
  girth?: number;
  head?: number;
  legs?: number;
  armatureScale?: number;
  /** Every bone rests at a rotation of its own. */
  turnedBones?: boolean;
  hair: 'cards' | 'tubes';
  bangs?: boolean;
  tail?: boolean;
  /** `length` is a share of the leg's. */
  skirt?: { chains: number; length: number };
  center?: boolean;
  /** Spheres in the head and the chest, as VRoid Studio makes them. */
  colliders?: boolean;
  /** A shirt over the chest and the belly, open at the hem. */
  clothes?: boolean;
  /** The body and what swings are one primitive. */
  sharedMesh?: boolean;
  faces?: 'doubled' | 'insideOut';
}
