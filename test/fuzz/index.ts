import { RUNTIME_NAMES } from '../../src/sim/runtimes.ts';
import { exercise, exerciseClip } from './exercise.ts';
import { mutant } from './mutate.ts';
import { CLIP_SEEDS, SEEDS } from './seeds.ts';

/** One file in so many is an animation. */
const CLIP_EVERY = 5;

interface Fault {
  /** The mutant's number. */
  number: number;
  /** The stage and the error, which like faults share. */
  summary: string;
  damage: string[];
  error: unknown;
}

/** Tries `count` damaged files, numbered from `first`. */
export function fuzz(first: number, count: number) {
  const result = { opened: 0, refused: 0, faults: [] as Fault[] };
  for (let number = first; number < first + count; number++) {
    const isClip = number % CLIP_EVERY === CLIP_EVERY - 1;
    const { bytes, damage } = mutant(number, isClip ? CLIP_SEEDS : SEEDS);
    const outcome = (isClip ? exerciseClip : exercise)(bytes, RUNTIME_NAMES[number % RUNTIME_NAMES.length]);
    if (outcome.kind !== 'fault') result[outcome.kind]++;
    else {
      const summary = `${outcome.stage}: ${String(outcome.error).split('\n')[0]}`;
      result.faults.push({ number, summary, damage, error: outcome.error });
    }
  }
  return result;
}
