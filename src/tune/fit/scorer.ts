// Tries a design on a cluster, and puts one number on it. Lower is better, and the rig as it came scores about 1.

import { vectorAt } from '../../sim/pose.ts';
import { DEFAULT_RATE } from '../../sim/runtimes.ts';
import { MATRIX } from '../../sim/solver/memory.ts';
import { distance } from '../../util/math.ts';
import { spreadOf } from '../../util/statistics.ts';
import type { Rig } from '../../vrm/rig.ts';
import type { Anatomy } from '../clipping/anatomy.ts';
import { found, PLACEMENT, through } from '../clipping/posed-body.ts';
import type { Recording } from '../clipping/recording.ts';
import type { Outcome } from '../clipping/trial.ts';
import { sampleOf, Trial } from '../clipping/trial.ts';
import type { Spot } from './cover.ts';
import type { Design } from './design.ts';
import { rigWith } from './design.ts';
import { piercingCounter } from './sheet.ts';

export interface Score {
  total: number;
  /** The depth in each run, over the sum of those of the rig as it came. */
  depths: number[];
  /** What the rest of the score is made of. */
  costs: number;
}

/** `spec` lies between these two, and is checked at the end. */
const RUNTIMES = ['three-vrm', 'univrm'] as const;
const VERTICES = 320;
/** In body sizes. */
const PIERCING = 0.0012;
/** In body sizes: the mean shift of the resting shape that is allowed, 8 mm on a usual avatar. */
const MOST_SHIFT = 0.0092;
const [LEAST_SWING, MOST_SWING] = [0.8, 1.25];

export function meanShift(before: ReturnType<Trial['settle']>, after: Float64Array, sample: number[]): number {
  const shifts = sample.flatMap((vertex, i) =>
    before.clips.has(vertex) ? [] : distance(vectorAt(before.points, 3 * i), vectorAt(after, 3 * i)),
  );
  return shifts.length > 0 ? spreadOf(shifts).mean : 0;
}

export class Scorer {
  /** A count of the joints stepped and the vertices measured, which stands for time but is the same on any machine. */
  work = 0;
  readonly before: Score;
  /** Metres: the mean depth of the rig as it came, times the vertices that the cluster has. */
  readonly weight: number;
  readonly trials: Trial[];
  private readonly resting: ReturnType<Trial['settle']>[];
  private readonly runs: { trial: Trial; recording: Recording; before: Outcome & { pierced: number }; cost: number }[];
  private readonly depthBefore: number;
  private readonly countPiercings: ReturnType<typeof piercingCounter>;
  /** The metres of mean depth that a leg through a skirt counts for. */
  private readonly piercing: number;

  constructor(
    private readonly rig: Rig,
    private readonly anatomy: Anatomy,
    private readonly recordings: Recording[],
  ) {
    const sample = sampleOf(anatomy, rig.chains, VERTICES);
    this.countPiercings = piercingCounter(rig, anatomy);
    this.trials = RUNTIMES.map((runtime) => new Trial(anatomy, rig, runtime, sample));
    this.resting = this.trials.map((trial) => trial.settle(DEFAULT_RATE));
    const runs = this.trials.flatMap((trial) =>
      recordings.map((recording) => {
        const measures = recording.steps.filter(({ placements }) => placements).length;
        const cost =
          recording.steps.length * (trial.solver.plan.bones.length + 14) +
          measures * (0.4 * sample.length + (this.countPiercings ? 50 : 0));
        return { trial, recording, before: this.play(trial, recording), cost };
      }),
    );
    const [depth, pierced] = (['depth', 'pierced'] as const).map((key) =>
      runs.reduce((sum, { before }) => sum + before[key], 0),
    );
    this.piercing = Math.min(PIERCING * anatomy.size, (0.7 * depth) / pierced || 0);
    this.depthBefore = depth + this.piercing * pierced;
    // A motion in which nothing clips teaches nothing. The last check plays them all.
    this.runs = runs.filter(({ before }) => this.shareOf(before) > 0.002);
    this.weight = (depth / runs.length) * sampleOf(anatomy, rig.chains, Infinity).length;
    this.before = { total: 1, costs: 0, depths: this.runs.map(({ before }) => this.shareOf(before)) };
  }

  private play(trial: Trial, recording: Recording) {
    let [piercings, frames] = [0, 0];
    const outcome = trial.play(recording, undefined, (placements) => {
      frames++;
      piercings += this.countPiercings?.(trial.solver, placements) ?? 0;
    });
    return { ...outcome, pierced: piercings / (frames || 1) };
  }

  private shareOf({ depth, pierced }: { depth: number; pierced: number }): number {
    return (depth + this.piercing * pierced) / (this.depthBefore || 1);
  }

  private load(design: Design): void {
    for (const trial of this.trials) trial.setRig(rigWith(this.rig, design, trial.solver.plan.runtime));
    this.work += 25 * this.rig.skeleton.nodes.length;
  }

  /** Gives nothing as soon as the design looks no better than `rival`. `price` is what its colliders cost. */
  score(design: Design, price: number, rival?: Score): Score | undefined {
    this.load(design);
    const shifts = this.trials.map((trial, i) =>
      meanShift(this.resting[i], trial.settle(DEFAULT_RATE).points, trial.sample),
    );
    this.work += 300 * (this.trials[0].solver.plan.bones.length + 14);
    const shift = Math.max(...shifts) / (MOST_SHIFT * this.anatomy.size);
    const costs = price + 0.03 * shift + 3 * Math.max(0, shift - 1);

    // The runs that clip most come first, as they have most to gain.
    const order = [...this.runs.keys()].sort((a, b) => (rival ? rival.depths[b] - rival.depths[a] : 0));
    const depths = this.runs.map(() => 0);
    let [total, open, lead, swing] = [
      costs,
      rival?.depths.reduce((a, b) => a + b) ?? 0,
      rival ? rival.costs - costs : 0,
      0,
    ];
    const whole = open;
    for (const [place, run] of order.entries()) {
      if (rival && (total >= rival.total || (place >= 2 && lead + 0.3 * open * (open / whole) < 0))) return undefined;
      const { trial, recording, cost } = this.runs[run];
      const outcome = this.play(trial, recording);
      this.work += cost;
      depths[run] = this.shareOf(outcome);
      total += depths[run];
      swing += outcome.swing;
      open -= rival?.depths[run] ?? 0;
      lead += (rival?.depths[run] ?? 0) - depths[run];
    }
    const kept = swing / (this.runs.reduce((sum, { before }) => sum + before.swing, 0) || swing || 1);
    const stiffening = 4 * Math.max(0, LEAST_SWING - kept) + 0.2 * Math.max(0, kept - MOST_SWING);
    return { total: total + stiffening, costs: costs + stiffening, depths };
  }

  /** For each part, places in its rest space where the mesh has been, three numbers each. */
  haunts(): Float32Array[] {
    const [trial] = this.trials;
    const places = this.anatomy.parts.map((): number[] => []);
    let count = 0;
    for (const recording of this.recordings) {
      trial.play(recording, undefined, (placements) => {
        for (let pick = 0; pick < 5; pick++) {
          const point = vectorAt(trial.points, 3 * Math.floor(((count++ * 0.618034) % 1) * trial.sample.length));
          for (const [part, own] of places.entries())
            own.push(...through(placements, part * PLACEMENT + MATRIX, point));
        }
      });
    }
    return places.map((own) => Float32Array.from(own));
  }

  /** Where the design still clips. The shares sum to 1. */
  spots(design: Design): Spot[] {
    this.load(design);
    const bins = new Map<string, Spot>();
    const width = 0.025 * this.anatomy.size;
    let sum = 0;
    for (const { trial, recording, cost } of this.runs) {
      this.work += cost;
      trial.play(recording, (_frame, _vertex, depth) => {
        const [part, point] = [found[0], vectorAt(found, 1)];
        const key = `${part} ${point.map((value) => Math.round(value / width))}`;
        const spot = bins.get(key) ?? { part, point, share: 0 };
        bins.set(key, spot);
        spot.share += depth;
        sum += depth;
      });
    }
    return [...bins.values()].map((spot) => ({ ...spot, share: spot.share / sum })).sort((a, b) => b.share - a.share);
  }
}
