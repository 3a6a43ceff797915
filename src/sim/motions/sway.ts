import { axisAngle, DEGREE, multiplyQuats } from '../../util/math.ts';
import type { Motion } from './motion.ts';

const PERIOD = 2.4;
const x = (degrees: number) => axisAngle([1, 0, 0], degrees * DEGREE);
const y = (degrees: number) => axisAngle([0, 1, 0], degrees * DEGREE);
const z = (degrees: number) => axisAngle([0, 0, 1], degrees * DEGREE);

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
    const leg = multiplyQuats(y(-twist), z(-lean), x(-dip));
    body.apply(
      {
        hips: [0.9 * Math.sin(lean * DEGREE), 0.9 * (Math.cos(dip * DEGREE) * Math.cos(lean * DEGREE) - 1), 0],
        bones: {
          hips: y(twist),
          spine: multiplyQuats(y(7 * swing(0.3)), z(0.6 * lean)),
          chest: y(5 * swing(0.5)),
          neck: y(3 * swing(0.7)),
          head: multiplyQuats(y(6 * swing(0.8)), z(-5 * swing(0.6))),
          leftUpperArm: multiplyQuats(x(7 * swing(0.9)), z(-64)),
          rightUpperArm: multiplyQuats(x(-7 * swing(0.9)), z(64)),
          leftLowerArm: y(-14),
          rightLowerArm: y(14),
          leftUpperLeg: leg,
          rightUpperLeg: leg,
          leftLowerLeg: x(2 * dip),
          rightLowerLeg: x(2 * dip),
          leftFoot: multiplyQuats(x(-dip), z(lean)),
          rightFoot: multiplyQuats(x(-dip), z(lean)),
        },
      },
      pose,
    );
  },
};
