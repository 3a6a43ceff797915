import { expect, test } from 'vitest';
import { dance } from '../../src/fit/dances.ts';
import { bodyOf } from '../../src/sim/body.ts';
import { restPose, worldsOf } from '../../src/sim/pose.ts';
import { columnOf, DEGREE, invert, multiply } from '../../src/util/math.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { sampleBytes } from '../support/files.ts';

test('the dances that a fit plays spread, kick, crouch and spin as people do', () => {
  const { rig } = openDocument(sampleBytes('1.0'));
  const { skeleton } = rig;
  const seen = { legOut: [], legForward: [], legBack: [], armUp: [], turn: [] };
  for (let seed = 0; seed < 40; seed++) {
    const motion = dance(seed);
    for (let seconds = 0; seconds < motion.duration; seconds += 0.1) {
      const pose = restPose(skeleton);
      motion.pose(bodyOf(rig), seconds, pose);
      const worldOf = (bone) => worldsOf(skeleton, pose)[skeleton.humanBones.get(bone)];
      const hips = worldOf('hips');
      for (const [side, x] of Object.entries({ left: 1, right: -1 })) {
        const [across, up, ahead] = columnOf(multiply(invert(hips), worldOf(`${side}UpperLeg`)), 1);
        seen.legOut.push(Math.asin(-x * across));
        seen.legForward.push(Math.atan2(-ahead, up));
        seen.legBack.push(Math.atan2(ahead, up));
        seen.armUp.push(Math.acos(-x * columnOf(worldOf(`${side}UpperArm`), 0)[1]));
      }
      seen.turn.push(Math.acos(columnOf(hips, 2)[2]));
    }
  }
  for (const [what, degrees] of Object.entries({ legOut: 45, legForward: 100, legBack: 12, armUp: 130, turn: 150 }))
    expect(Math.max(...seen[what]) / DEGREE, what).toBeGreaterThan(degrees);
});
