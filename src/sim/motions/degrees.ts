// Rotations about the axes of body space, in degrees.
import { axisAngle, DEGREE } from '../../util/math.ts';

export const aboutX = (degrees: number) => axisAngle([1, 0, 0], degrees * DEGREE);
export const aboutY = (degrees: number) => axisAngle([0, 1, 0], degrees * DEGREE);
export const aboutZ = (degrees: number) => axisAngle([0, 0, 1], degrees * DEGREE);
