// Where cloth clipped, told so that a guard can be put there. Places are in body space and metres, and as the bone that
// was entered would carry them back to the rest pose.

import type { Cut } from '../measure/clipping/report.ts';
import { drivingJoints, tailOnBone } from '../measure/driving-joints.ts';
import type { Intersection } from '../mesh/intersector.ts';
import { restPointOf } from '../mesh/surface.ts';
import { bodyOf } from '../sim/body.ts';
import { loadMatrix } from '../sim/solver/memory.ts';
import { invert, lerp, multiply, positionOf, transformPoint, type Vec3 } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { isBone, mainBoneOf } from '../vrm/humanoid.ts';
import { rootOf } from '../vrm/rig.ts';
import { restWorld } from '../vrm/skeleton.ts';
import { FIT } from './parameters.ts';

export interface Contact {
  /** The root of the chain, and the humanoid bone that its cloth entered. */
  root: number;
  bone: string;
  /** The middle of the cut on the body, and the two ends of the bone that moved that cloth. */
  onBody: Vec3;
  head: Vec3;
  tail: Vec3;
  /** Whether that bone is its chain's first, whose head no collider can move. */
  isFirst: boolean;
  /** Centimetres that it adds to the motion's cost. */
  weight: number;
}

/** Gives `watch` for `measureRecording`, and a function that lists what it saw. `world` is the replay's. */
export function watchContacts({ source, rig }: VrmDocument, world: Float64Array) {
  const found = new Map<Cut, Omit<Contact, 'weight'> & { length: number }>();
  const { toBody } = bodyOf(rig);

  function watch(cut: Cut, { b, length }: Intersection): void {
    const [bone, driver] = [mainBoneOf(cut.bone ?? ''), drivingJoints(rig)[cut.node]];
    const node = rig.skeleton.humanBones.get(bone);
    // Tracked hands go where no dance does, and a guard on one would bat the cloth about.
    if (node === undefined || !driver || isBone(bone, 'forearm', 'hand')) return;
    const onBody = transformPoint(toBody, restPointOf(source, b));
    const known = found.get(cut);
    if (known) {
      known.length += length;
      known.onBody = lerp(known.onBody, onBody, length / known.length);
      return;
    }
    const toRest = multiply(multiply(toBody, restWorld(rig.skeleton)[node]), invert(loadMatrix(world, node)));
    const joint = multiply(toRest, loadMatrix(world, cut.node));
    const [root, head, tail] = [
      rootOf(driver.chain),
      positionOf(joint),
      transformPoint(joint, tailOnBone(rig, driver.joint)),
    ];
    found.set(cut, { root, bone, onBody, head, tail, isFirst: root === cut.node, length });
  }

  const contacts = (): Contact[] =>
    [...found].map(([{ kind, mean }, contact]) => ({
      ...contact,
      weight: kind === 'arm' ? FIT.armWeight * mean : mean,
    }));
  return { watch, contacts };
}
