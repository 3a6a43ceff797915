// What a move is, and the helpers that all moves share.

import { bodyOf } from '../../sim/body.ts';
import type { Random } from '../../util/random.ts';
import type { Hotspot } from '../hotspots.ts';
import type { Scope } from '../scope.ts';
import type { IslandFigures } from '../score.ts';
import type { ChainSetup, Setup } from '../setup.ts';

/** One change that a rigger might try. It can be made again on a later setup, and gives nothing where it cannot. */
export type Move = (setup: Setup) => Setup | undefined;

/** The trouble that a move is proposed for. */
export interface Target {
  scope: Scope;
  random: Random;
  /** The best setup so far, and what each island shows under it. */
  setup: Setup;
  figures: IslandFigures[];
  island: number;
  chain: number;
  hotspot: Hotspot;
}

export type Proposer = (target: Target) => Move | undefined;

export function withChains(
  setup: Setup,
  places: number[],
  change: (chain: ChainSetup, place: number) => ChainSetup,
): Setup {
  const chains = { ...setup.chains };
  for (const place of places) chains[place] = change(chains[place], place);
  return { ...setup, chains };
}

/** These chains and all that change with them. */
export const tiedTo = ({ ties, free }: Scope, chains: number[]) => [
  ...new Set(chains.flatMap((chain) => (free.has(chain) ? ties[chain] : []))),
];

/** The chains of every island of the target's part that passes a test. */
export function partChains({ scope, island }: Target, passes: (island: number) => boolean = () => true): number[] {
  const { part } = scope.islands[island];
  return scope.islands.flatMap((other, place) => (other.part === part && passes(place) ? other.chains : []));
}

/** Rounds to a whole number of steps, without floating-point error in the last digits. */
export const roundTo = (value: number, step: number) => Number((Math.round(value / step) * step).toPrecision(6)) + 0;

/** The power of ten nearest to a length, so that steps stay round on an avatar of any size. */
export const decade = (length: number) => 10 ** Math.round(Math.log10(length));

export const toMillimetres = ({ metre }: Scope, value: number) => roundTo(value, 0.001 * decade(metre));

/** Where left and right meet, along x in body space. */
export const middleOf = ({ rig }: Scope) => bodyOf(rig).positionOf('hips')?.[0] ?? 0;
