// Times the file on standard input, and prints a `Timing`. Each rig has a process of its own, because the Proxy that
// three-vrm puts on a center's matrix slows all of three.js from then on.
import { buffer } from 'node:stream/consumers';
import { getHeapStatistics } from 'node:v8';
import { bodyMotion, type Loaded, loadScene } from '../test/support/three-vrm.ts';
import { bindSprings, openVrm } from './library.ts';
import { median } from './report.ts';

/** Microseconds a step. */
export interface Cost {
  update: number;
  withScene: number;
}

export interface Timing {
  peer: Cost;
  univrm: Cost;
  'three-vrm': Cost;
  /** Bytes a step, in the runtime that takes most. */
  heap: number;
}

const FRAMES_A_ROUND = 20;
const WARM_UP_MS = 700;
const MEASURE_MS = 1300;
const HEAP_STEPS = 1000;

// The loaders warn of the extensions that no plugin is registered for.
console.warn = () => {};
const bytes = await buffer(process.stdin);

function contender(loaded: Loaded, springs: { update(dt: number): void }) {
  const move = bodyMotion(bytes, loaded);
  const rounds: Cost[] = [];
  let frame = 0;
  return {
    rounds,
    play() {
      const cost = { update: 0, withScene: 0 };
      for (let i = 0; i < FRAMES_A_ROUND; i++) {
        move(frame++);
        const start = performance.now();
        springs.update(1 / 60);
        const updated = performance.now();
        loaded.scene.updateMatrixWorld();
        cost.withScene += ((performance.now() - start) * 1000) / FRAMES_A_ROUND;
        cost.update += ((updated - start) * 1000) / FRAMES_A_ROUND;
      }
      rounds.push(cost);
    },
    /** The heap's growth over many steps. It is negative where the collector ran. */
    allocate() {
      const before = getHeapStatistics().used_heap_size;
      for (let i = 0; i < HEAP_STEPS; i++) {
        loaded.scene.position.x = i % 32 < 16 ? 0.05 : -0.05;
        springs.update(1 / 60);
      }
      return (getHeapStatistics().used_heap_size - before) / HEAP_STEPS;
    },
    cost: (): Cost => ({
      update: median(rounds.map((round) => round.update)),
      withScene: median(rounds.map((round) => round.withScene)),
    }),
  };
}

async function sway(runtime: 'univrm' | 'three-vrm') {
  const loaded = await loadScene(bytes);
  return contender(loaded, bindSprings(openVrm(bytes).rig, loaded.nodes, { runtime }));
}

/** Short rounds in turn, so that whatever else the machine does falls on all alike. */
function race(contenders: ReturnType<typeof contender>[], milliseconds: number): void {
  for (const { rounds } of contenders) rounds.length = 0;
  const end = performance.now() + milliseconds;
  // Whoever follows the peer finds the caches coldest, so the others take turns at that.
  for (let lap = 0; performance.now() < end || lap < 15; lap++)
    for (const { play } of lap % 2 ? [contenders[0], ...contenders.slice(1).reverse()] : contenders) play();
}

const ours = [await sway('univrm'), await sway('three-vrm')];
race(ours, WARM_UP_MS);
const leastGrowth = ({ allocate }: (typeof ours)[number]) =>
  Math.min(...Array.from({ length: 10 }, allocate).filter((growth) => growth >= 0));
const heap = Math.max(...ours.map(leastGrowth));

const theirs = await loadScene(bytes, { threeVrm: true });
const peer = contender(theirs, theirs.springs);
race([peer, ...ours], WARM_UP_MS);
race([peer, ...ours], MEASURE_MS);
const timing: Timing = { peer: peer.cost(), univrm: ours[0].cost(), 'three-vrm': ours[1].cost(), heap };
console.log(JSON.stringify(timing));
