import { DEGREE, multiplyQuats } from '../../util/math.ts';
import { aboutX, aboutY, aboutZ } from './degrees.ts';
import type { Motion } from './motion.ts';

/** Seconds. */
const PERIOD = 2.4;

/** Turning from side to side with a bounce, feet planted: enough to show every spring at a glance. */
export const sway: Motion = {
  duration: 2 * PERIOD,
  loops: true,
  pose(body, seconds, pose) {
    const phase = (2 * Math.PI * seconds) / PERIOD;
    const swing = (lag: number) => Math.sin(phase - lag) + 0.12 * Math.sin(3 * (phase - lag));
    if (!body.isHumanoid) {
      body.apply({ travel: [0.3 * swing(0), 0, 0], yaw: 0.5 * swing(0.8) }, pose);
      return;
    }
    const twist = 22 * swing(0);
    const lean = 4 * swing(0.3);
    const dip = 9 * Math.cos(phase - 0.2) ** 2;
    const leg = multiplyQuats(aboutY(-twist), aboutZ(-lean), aboutX(-dip));
    body.apply(
      {
        hips: [0.9 * Math.sin(lean * DEGREE), 0.9 * (Math.cos(dip * DEGREE) * Math.cos(lean * DEGREE) - 1), 0],
        bones: {
          hips: aboutY(twist),
          spine: multiplyQuats(aboutY(7 * swing(0.3)), aboutZ(0.6 * lean)),
          chest: aboutY(5 * swing(0.5)),
          neck: aboutY(3 * swing(0.7)),
          head: multiplyQuats(aboutY(6 * swing(0.8)), aboutZ(-5 * swing(0.6))),
          leftUpperArm: multiplyQuats(aboutX(7 * swing(0.9)), aboutZ(-64)),
          rightUpperArm: multiplyQuats(aboutX(-7 * swing(0.9)), aboutZ(64)),
          leftLowerArm: aboutY(-14),
          rightLowerArm: aboutY(14),
          leftUpperLeg: leg,
          rightUpperLeg: leg,
          leftLowerLeg: aboutX(2 * dip),
          rightLowerLeg: aboutX(2 * dip),
          leftFoot: multiplyQuats(aboutX(-dip), aboutZ(lean)),
          rightFoot: multiplyQuats(aboutX(-dip), aboutZ(lean)),
        },
      },
      pose,
    );
  },
};
