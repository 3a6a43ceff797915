// The solver's fast path, in AssemblyScript: it plays batches of like operations, two at a time and in short passes.
// scripts/kernel.js compiles this folder to WebAssembly. From outside the folder it may import only plain numbers.
import { OP_BONE, OP_COLLIDER, OP_POINT } from '../../schedule.ts';
import * as code from '../program.ts';
import { aim, intoParentByMatrix, intoParentByRotation, storeRotation } from './aim.ts';
import { collide, roundTails } from './collide.ts';
import { integrate, measure, storeTails } from './integrate.ts';
import { wordAt } from './lanes.ts';
import { locate, place, placeColliders, storePosition, turnAsPosed } from './nodes.ts';
import { RECORD, RECORDS } from './scratch.ts';

/** Bytes of the program for a pair. */
const PAIR = 2 * 4 * code.MEMBER;

/** The first address that the kernel does not use itself. */
export function firstFree(): usize {
  return __heap_base;
}

/** Plays the batches between two addresses of a program. */
export function run(settings: usize, from: usize, to: usize): void {
  for (let batch = from; batch < to; ) {
    const op = wordAt(batch, code.OP);
    const pairs = batch + 4 * code.BATCH;
    const end = pairs + PAIR * wordAt(batch, code.PAIRS);
    if (op === OP_BONE) stepBones(settings, batch, pairs, end);
    else if (op === OP_COLLIDER) {
      for (let pair = pairs; pair < end; pair += PAIR) placeColliders(pair, wordAt(settings, code.SCALES_RADIUS) !== 0);
    } else {
      for (let pair = pairs; pair < end; pair += PAIR) {
        locate(pair, RECORDS);
        if (op === OP_POINT) storePosition(pair, RECORDS);
        else {
          turnAsPosed(pair, RECORDS);
          place(pair, RECORDS);
        }
      }
    }
    batch = end;
  }
}

/** No pair of a batch waits for another, so in a short pass the processor overlaps their roots and divisions. */
function stepBones(settings: usize, batch: usize, pairs: usize, end: usize): void {
  const center = wordAt(batch, code.CENTER);
  const isPlain = wordAt(batch, code.IS_PLAIN) !== 0;
  for (let pair = pairs, record = RECORDS; pair < end; pair += PAIR, record += RECORD) {
    locate(pair, record);
    measure(pair, record, wordAt(batch, code.MEASURES));
    integrate(pair, record, center, wordAt(settings, code.FORCES));
    roundTails(pair, record);
  }
  for (let pair = pairs, record = RECORDS; pair < end; pair += PAIR, record += RECORD) {
    collide(pair, record, settings);
    collide(pair + 4 * code.MEMBER, record + 8, settings);
  }
  for (let pair = pairs, record = RECORDS; pair < end; pair += PAIR, record += RECORD) {
    storeTails(pair, record, center);
    if (wordAt(settings, code.AIMS_THROUGH_MATRIX) !== 0) intoParentByMatrix(pair, record);
    else intoParentByRotation(record);
    aim(pair, record, isPlain, wordAt(settings, code.DROPS_TINY_TURNS) !== 0);
  }
  for (let pair = pairs, record = RECORDS; pair < end; pair += PAIR, record += RECORD)
    storeRotation(pair, record, isPlain);
  for (let pair = pairs, record = RECORDS; pair < end; pair += PAIR, record += RECORD) place(pair, record);
}
