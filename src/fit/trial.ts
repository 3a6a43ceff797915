// One island under one setup, played drill by drill.

import { cutRulesOf, visibilityOf } from '../measure/clipping/cut-rules.ts';
import { riseOf } from '../measure/clipping/rise.ts';
import { Intersector, MIDDLE } from '../mesh/intersector.ts';
import { pointAt } from '../mesh/surface.ts';
import { Replay } from '../sim/replay.ts';
import { DEFAULT_RATE } from '../sim/runtimes.ts';
import * as at from '../sim/solver/memory.ts';
import type { Solver } from '../sim/solver/solver.ts';
import { spreadOf, sumBy } from '../util/arrays.ts';
import { clamp, distance } from '../util/math.ts';
import { Contacts } from './hotspots.ts';
import type { IslandMeter } from './island-meter.ts';
import { FIT } from './parameters/index.ts';
import type { BodyFrame } from './posed-body.ts';
import type { Setup } from './setup.ts';
import { stretchOf, type Tether, tetherOf } from './tethers.ts';
import { trialRig } from './trial-rig.ts';

/** What one drill shows, as means over its frames. Lengths are centimetres on a 1.6 m avatar. */
export interface DrillFigures {
  /** With the arms' share counted in. */
  cut: number;
  /** The whole line through the arms. */
  arms: number;
  /** Square centimetres of cloth inside the body. Cloth that has sunk out of sight has no cut, and is no fix. */
  buried: number;
  /** How far pivots carry the roots from the hip joints, beyond what the cloth can take without looking stretched. */
  stretch: number;
  /** It is 0 unless the meter is thorough. Otherwise tangle waits until the trial's end, which most never reach. */
  tangle: number;
  swing: number;
  /** Above the floor. Cloth that colliders hold up in the air clips less, and looks worse. */
  height: number;
  /** Missing unless the drill sits and the island has a hem. */
  rise?: number;
}

export class Trial {
  readonly contacts: Contacts;
  private readonly replay: Replay;
  private readonly keys: number[];
  private readonly tethers: Tether[];
  private moved: number | undefined;
  private readonly intersector = new Intersector();
  /** For each of the trial's colliders, the nearest that a tail has come to touching it. */
  private readonly nearest: Float64Array;
  /** The poses in which a skirt may tangle. They are kept, so that the slow test runs only for a trial that reaches its end. */
  private readonly folded: { frame: BodyFrame; world: Float64Array }[] = [];
  private readonly tangled: number[];
  private steps = 0;
  private probes = 0;

  constructor(
    private readonly meter: IslandMeter,
    setup: Setup,
  ) {
    const { rig, island, watched, anatomy, far } = meter;
    const trial = trialRig(rig, island.chains, setup, far);
    this.keys = trial.keys;
    this.tangled = meter.drills.map(() => 0);
    this.tethers = island.chains.flatMap((chain) => (setup.chains[chain].pivot ? tetherOf(meter, chain) : []));
    this.nearest = new Float64Array(trial.keys.length).fill(Infinity);
    this.replay = new Replay(trial.rig, meter.runtime, watched);
    this.contacts = new Contacts(rig, anatomy);
  }

  /** Millimetres on a 1.6 m avatar by which the resting shape has moved, on average. */
  shift(): number {
    if (this.moved !== undefined) return this.moved;
    const { shape, settled, anatomy } = this.meter;
    const { points, vertices } = shape.pose(this.replay.settle(DEFAULT_RATE));
    const sum = sumBy(vertices.keys(), (point) => distance(pointAt(points, point), pointAt(settled, point)));
    this.steps += 2 * DEFAULT_RATE;
    this.moved = (1000 * anatomy.scale * sum) / vertices.length;
    return this.moved;
  }

  /** In the units of `FIT.work`. */
  get work(): number {
    const { plan } = this.replay.solver;
    const { trial, step, bone, collider, probe, test } = FIT.workOf;
    const perStep = step + bone * plan.bones.length + collider * plan.colliders.length;
    return trial + this.steps * perStep + this.probes * probe + this.intersector.tests * test;
  }

  /** For each collider in use, by its key, the nearest that a tail came to touching it. Metres. */
  get gaps(): Map<number, number> {
    const gaps = new Map<number, number>();
    for (const [index, key] of this.keys.entries())
      gaps.set(key, Math.min(this.nearest[index], gaps.get(key) ?? Infinity));
    return gaps;
  }

  play(drill: number): DrillFigures {
    const { anatomy, probeSets, drills, hem, skirt, swing } = this.meter;
    const { recording, frames } = drills[drill];
    const { solver } = this.replay;
    const rules = cutRulesOf(anatomy);
    const toCm = 100 * anatomy.scale;
    const sums = { cut: 0, arms: 0, buried: 0, stretch: 0, swing: 0, height: 0 };
    const rises: number[] = [];
    this.replay.play(recording, (world, sample) => {
      const frame = frames[sample];
      const probes = probeSets[(drill + sample) % probeSets.length];
      const buried = probes.measure(world, frame.field, this.intersector, (crossing) => {
        if (!rules.isCut(crossing)) return;
        const [length, isArm] = [(toCm * crossing.length) / frames.length, rules.isArm(crossing)];
        const amount = isArm ? FIT.armWeight * length : length;
        if (isArm) sums.arms += length;
        sums.cut += amount;
        this.contacts.addCut(crossing, amount, frame, solver);
      });
      sums.buried += (toCm ** 2 * buried) / frames.length;
      sums.stretch += (toCm * stretchOf(world, this.tethers)) / frames.length;
      sums.swing += (toCm * swing.measure(world)) / frames.length;
      sums.height += (toCm * swing.height(world)) / frames.length;
      if (frame.seat !== undefined && hem.points.length > 0) {
        const rise = toCm * riseOf(hem.pose(world), frame.seat);
        rises.push(rise);
        this.contacts.addRise(hem, rise, frame, solver);
      }
      if (skirt && frame.isFolded && sample % skirt.every === 0) this.folded.push({ frame, world: world.slice() });
      noteGaps(solver, this.nearest);
      this.probes += probes.count;
    });
    this.steps += recording.steps.length;
    const tangle = this.meter.isThorough ? this.tangles()[drill] : 0;
    return { ...sums, tangle, rise: rises.length > 0 ? spreadOf(rises).mean : undefined };
  }

  /** Centimetres of a skirt through itself, as a mean over each drill. */
  tangles(): number[] {
    const { anatomy, skirt, drills } = this.meter;
    const { tangled } = this;
    const price = this.meter.isThorough ? FIT.repairTanglePrice : FIT.tanglePrice;
    if (!skirt) return tangled;
    const rules = cutRulesOf(anatomy);
    const visibility = visibilityOf(anatomy);
    for (const { frame, world } of this.folded.splice(0)) {
      const toMean = (100 * anatomy.scale * skirt.every) / skirt.share ** 2 / drills[frame.drill].frames.length;
      const occluders = [skirt.mesh.pose(world), frame.field.mesh];
      this.probes += skirt.mesh.bvh.triangles.length;
      // Rays are slow, so a run of neighbouring segments shares one result.
      let [segments, isSeen] = [0, false];
      this.intersector.forEach(skirt.mesh, skirt.mesh, (crossing) => {
        if (!rules.isTangle(crossing)) return;
        if (segments++ % FIT.tangleRun === 0) isSeen = visibility.isSeen(crossing.line, MIDDLE, occluders);
        if (!isSeen) return;
        tangled[frame.drill] += toMean * crossing.length;
        this.contacts.addTangle(crossing, price * toMean * crossing.length, frame);
      });
      this.probes += segments * FIT.workOf.tangle;
    }
    return tangled;
  }
}

function noteGaps({ plan, memory }: Solver, nearest: Float64Array): void {
  const { colliders, world, bones, links } = memory;
  for (let bone = 0; bone < plan.bones.length; bone++) {
    const m = links[bone * at.LINK + at.HEAD] * at.MATRIX;
    const t = bone * at.BONE + at.LOCAL_TAIL;
    const tailX = world[m] * bones[t] + world[m + 3] * bones[t + 1] + world[m + 6] * bones[t + 2] + world[m + 9];
    const tailY = world[m + 1] * bones[t] + world[m + 4] * bones[t + 1] + world[m + 7] * bones[t + 2] + world[m + 10];
    const tailZ = world[m + 2] * bones[t] + world[m + 5] * bones[t + 1] + world[m + 8] * bones[t + 2] + world[m + 11];
    for (const index of plan.colliders) {
      const c = index * at.COLLIDER;
      const span = c + at.SPAN;
      const x = tailX - colliders[c];
      const y = tailY - colliders[c + 1];
      const z = tailZ - colliders[c + 2];
      const reach = x * colliders[span] + y * colliders[span + 1] + z * colliders[span + 2];
      const along = clamp(reach * colliders[c + at.INVERSE_SPAN_SQUARED], 0, 1);
      const squared =
        (x - along * colliders[span]) ** 2 +
        (y - along * colliders[span + 1]) ** 2 +
        (z - along * colliders[span + 2]) ** 2;
      const gap = Math.sqrt(squared) - colliders[c + at.RADIUS] - bones[bone * at.BONE + at.HIT_RADIUS];
      if (gap < nearest[index]) nearest[index] = gap;
    }
  }
}
