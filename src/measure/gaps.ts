// How far apart two runs of one avatar get.

import { Player } from '../sim/player.ts';
import type { Scenario } from '../sim/scenario.ts';
import { lastFrame } from '../sim/scenario.ts';
import { distance, transformPoint } from '../util/math.ts';
import type { Rig } from '../vrm/rig.ts';
import { tailOnBone, tipJoint } from './driving-joints.ts';

export interface Gap {
  /** The chain's id. */
  id: string;
  /** Metres: the largest distance between the two tips. */
  most: number;
  mean: number;
  /** Seconds: the time of the largest distance. */
  at: number;
}

/** Plays both through the motion once, and returns the gaps, widest first. */
export function gapsBetween(rig: Rig, scenario: Scenario, other: Rig, otherScenario: Scenario): Gap[] {
  const runs = [new Player(rig, scenario), new Player(other, otherScenario)];
  const gaps = rig.chains.flatMap((chain) => {
    const joint = tipJoint(chain);
    const local = joint && tailOnBone(rig, joint);
    return local && other.skeleton.nodes[joint.node]
      ? { node: joint.node, local, gap: { id: chain.id, most: 0, mean: 0, at: 0 } }
      : [];
  });
  const frames = lastFrame(runs[0].simulation.conditions);
  for (let frame = 0; frame <= frames; frame++) {
    const seconds = frame / scenario.rate;
    for (const run of runs) run.play(seconds, 0);
    for (const { node, local, gap } of gaps) {
      const [a, b] = runs.map(({ display }) => transformPoint(display.matrix(node), local));
      const apart = distance(a, b);
      gap.mean += apart / (frames + 1);
      if (apart > gap.most) Object.assign(gap, { most: apart, at: seconds });
    }
  }
  return gaps.map(({ gap }) => gap).sort((a, b) => b.most - a.most);
}
