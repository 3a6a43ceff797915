import type { ColliderGroup } from './colliders.ts';

/** A value at a chain's root, and at its tip. */
export type Falloff = readonly [root: number, tip: number];

/** How one kind of chain swings, and what it can reach. A VRM 0.x file has one bone group for each. */
export interface Feel {
  name: string;
  stiffness: Falloff;
  gravityPower: Falloff;
  dragForce: Falloff;
  hitRadius: Falloff;
  colliderGroups: readonly ColliderGroup[];
}

export const FEELS = {
  bangs: {
    name: 'Hair Front',
    stiffness: [1.3, 0.9],
    gravityPower: [0.02, 0.04],
    dragForce: [0.5, 0.42],
    hitRadius: [0.008, 0.006],
    colliderGroups: ['Head'],
  },
  cowlick: {
    name: 'Hair Top',
    stiffness: [1.4, 0.9],
    gravityPower: [0, 0],
    dragForce: [0.3, 0.22],
    hitRadius: [0.006, 0.004],
    colliderGroups: ['Head'],
  },
  sideHair: {
    name: 'Hair Side',
    stiffness: [0.95, 0.5],
    gravityPower: [0.05, 0.12],
    dragForce: [0.42, 0.32],
    hitRadius: [0.012, 0.008],
    colliderGroups: ['Head', 'Neck and chest', 'Arms'],
  },
  backHair: {
    name: 'Hair Back',
    stiffness: [1, 0.45],
    gravityPower: [0.06, 0.14],
    dragForce: [0.42, 0.3],
    hitRadius: [0.02, 0.014],
    colliderGroups: ['Head', 'Neck and chest', 'Arms', 'Hips'],
  },
  twinTail: {
    name: 'Hair Twin',
    stiffness: [1.3, 0.45],
    gravityPower: [0.04, 0.12],
    dragForce: [0.4, 0.28],
    hitRadius: [0.034, 0.018],
    colliderGroups: ['Head', 'Neck and chest', 'Arms', 'Hips'],
  },
  skirt: {
    name: 'Skirt',
    stiffness: [1.1, 0.6],
    gravityPower: [0.03, 0.08],
    dragForce: [0.42, 0.32],
    hitRadius: [0.016, 0.028],
    colliderGroups: ['Legs'],
  },
  tail: {
    name: 'Tail',
    stiffness: [1.8, 0.8],
    gravityPower: [0.01, 0.03],
    dragForce: [0.4, 0.28],
    hitRadius: [0.06, 0.045],
    colliderGroups: ['Neck and chest', 'Hips', 'Legs'],
  },
  ear: {
    name: 'Ear',
    stiffness: [2.4, 1.6],
    gravityPower: [0, 0],
    dragForce: [0.45, 0.35],
    hitRadius: [0.014, 0.008],
    colliderGroups: ['Head'],
  },
  ribbon: {
    name: 'Ribbon',
    stiffness: [0.7, 0.45],
    gravityPower: [0.06, 0.1],
    dragForce: [0.38, 0.3],
    hitRadius: [0.008, 0.006],
    colliderGroups: ['Neck and chest'],
  },
} satisfies Record<string, Feel>;
