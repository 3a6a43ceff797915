// Values to start from, for the usual kinds of swinging part.

import { boneLength, chainLength, sharesAlong } from '../measure/chain-length.ts';
import type { PartKind } from '../measure/parts.ts';
import { partOfChain } from '../measure/parts.ts';
import { bodyOf } from '../sim/body.ts';
import { groupBy, spreadOf } from '../util/arrays.ts';
import { clamp } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { setValues } from '../vrm/edits/set-values.ts';
import type { Chain, NumberKey, Rig, Settings, Values } from '../vrm/rig.ts';
import { NUMBER_KEYS, rootOf } from '../vrm/rig.ts';
import { bodyBones } from '../vrm/skeleton.ts';

interface Start {
  /** Metres: the chain length and bone length that the other values are tuned for. */
  chain: number;
  bone: number;
  /** At the root and at the tip. */
  stiffness: [number, number];
  dragForce: [number, number];
  gravityPower: [number, number];
  hitRadius: [number, number];
}

// biome-ignore format: a table
const STARTS = {
  longHair: { chain: 0.5, bone: 0.08, stiffness: [1, 0.5], dragForce: [0.45, 0.35], gravityPower: [0.05, 0.15], hitRadius: [0.02, 0.012] },
  bangs: { chain: 0.12, bone: 0.04, stiffness: [1.3, 0.9], dragForce: [0.55, 0.45], gravityPower: [0, 0], hitRadius: [0.008, 0.005] },
  skirt: { chain: 0.35, bone: 0.09, stiffness: [1.2, 0.7], dragForce: [0.4, 0.3], gravityPower: [0.02, 0.06], hitRadius: [0.02, 0.03] },
  tail: { chain: 0.55, bone: 0.09, stiffness: [2.4, 1.1], dragForce: [0.35, 0.25], gravityPower: [0, 0.05], hitRadius: [0.03, 0.03] },
  ribbon: { chain: 0.15, bone: 0.05, stiffness: [0.6, 0.3], dragForce: [0.3, 0.2], gravityPower: [0.05, 0.1], hitRadius: [0.008, 0.008] },
  ears: { chain: 0.12, bone: 0.06, stiffness: [3, 2], dragForce: [0.4, 0.3], gravityPower: [0, 0], hitRadius: [0.01, 0.008] },
  bust: { chain: 0.08, bone: 0.08, stiffness: [2.5, 2.5], dragForce: [0.25, 0.25], gravityPower: [0, 0], hitRadius: [0.02, 0.02] },
} satisfies Record<string, Start>;

export type StartingPoint = keyof typeof STARTS;
export const STARTING_POINTS = Object.keys(STARTS) as StartingPoint[];

/**
 * A force turns a bone in inverse proportion to its length, so forces grow with the bone. A longer chain is made
 * slower, as a pendulum is. With `only`, the chains' other joints keep their values.
 */
export function applyStartingPoint(
  doc: VrmDocument,
  chains: Chain[],
  name: StartingPoint,
  only?: Settings[],
): VrmDocument {
  const start: Start = STARTS[name];
  const joints = chains.flatMap((chain) => {
    const size = clamp(chainLength(doc.rig, chain) / start.chain || 1, 0.01, 100);
    const bone = chain.joints.reduce((sum, joint) => sum + boneLength(doc.rig, joint), 0) / chain.joints.length;
    // A broken transform gives no usable length.
    const force = Number.isFinite(bone) ? bone / start.bone / Math.sqrt(size) : 1;
    const factors = { stiffness: force, gravityPower: force, dragForce: 1, hitRadius: Math.sqrt(size) };
    return sharesAlong(chain).map((share, i) => ({ settings: chain.joints[i].settings, share, factors }));
  });
  const changes = [...groupBy(joints, ({ settings }) => settings)].map(([settings, sharers]): [Settings, Values] => {
    const numberOf = (key: NumberKey) => {
      const [root, tip] = start[key];
      return Number(
        spreadOf(sharers.map(({ share, factors }) => (root + (tip - root) * share) * factors[key])).mean.toPrecision(3),
      );
    };
    return [
      settings,
      { ...Object.fromEntries(NUMBER_KEYS.map((key) => [key, numberOf(key)])), gravityDir: [0, -1, 0] },
    ];
  });
  return setValues(doc, only ? changes.filter(([settings]) => only.includes(settings)) : changes);
}

const BY_KIND: Record<PartKind, StartingPoint> = {
  hair: 'longHair',
  skirt: 'skirt',
  coat: 'skirt',
  sleeves: 'skirt',
  tail: 'tail',
  ribbon: 'ribbon',
  ears: 'ears',
  bust: 'bust',
};

/** In body sizes. Shorter hair is bangs, and shorter cloth a ribbon. */
const SHORT = 0.2;

/** Guesses from the chain's name, or else from its length and the bone that it hangs from. */
export function guessStartingPoint(rig: Rig, chain: Chain): StartingPoint {
  const { kind } = partOfChain(rig, chain);
  const isShort = chainLength(rig, chain) < SHORT * bodyOf(rig).size;
  const bone = bodyBones(rig.skeleton)[rootOf(chain)];
  const guess = kind ? BY_KIND[kind] : bone === 'head' ? 'longHair' : isShort ? 'ribbon' : 'skirt';
  return guess === 'longHair' && isShort ? 'bangs' : guess;
}
