import { isSolid } from '../../rigging/shapes.ts';
import { runtimeFor } from '../../sim/runtimes.ts';
import { isMirrored, type Mat4, maxScaleOf, scaleOf } from '../../util/math.ts';
import { restWorld } from '../../vrm/skeleton.ts';
import { chainPlace, check, nodePlace } from '../check.ts';
import { limitedJoints, restingBones, settingsPlaces, usedColliders } from '../swinging.ts';

/** The share by which a scale or direction may be off unnoticed. */
const SLIGHT = 0.02;

function isSkewed(matrix: Mat4): boolean {
  const scale = scaleOf(matrix);
  return isMirrored(matrix) || Math.min(...scale) < (1 - SLIGHT) * Math.max(...scale);
}

export const appsDiffer = {
  'apps-differ.gravity': check({
    severity: 'warning',
    message:
      'Gravity leans forward or back in {count} bone {count|group|groups} ({names}). three-vrm apps mirror that lean in VRM 0.x, so it goes the other way than in UniVRM apps. Point gravity straight down, or export as VRM 1.0.',
    find: (subject) =>
      (subject.rig.version === '0.x' ? settingsPlaces(subject) : []).filter(
        ({ values }) => values.gravityPower !== 0 && Math.abs(values.gravityDir[2]) > SLIGHT,
      ),
  }),
  'apps-differ.collider-scale': check({
    severity: 'warning',
    message:
      '{count} {count|collider is|colliders are} on a scaled bone ({names}). UniVRM apps scale the radius too and three-vrm apps do not, so hair floats in one or sinks in the other. Apply the scale in your modelling tool and export again.',
    find(subject) {
      const world = restWorld(subject.rig.skeleton);
      return usedColliders(subject)
        .filter(({ shape }) => isSolid(shape))
        .filter(({ node }) => Math.abs(maxScaleOf(world[node]) - 1) > SLIGHT)
        .map((collider) => nodePlace(subject.rig, collider));
    },
  }),
  'apps-differ.joint-scale': check({
    countsStrands: true,
    severity: 'note',
    message:
      '{count} {count|strand is|strands are} mirrored or unevenly scaled ({names}), which UniVRM and three-vrm apps swing differently. Apply the scale in your modelling tool for the same swing everywhere.',
    find({ rig }) {
      const world = restWorld(rig.skeleton);
      return rig.chains.filter(({ joints }) => joints.some(({ node }) => isSkewed(world[node]))).map(chainPlace);
    },
  }),
  'apps-differ.capsule': check({
    severity: 'note',
    message:
      'UniVRM and three-vrm apps test capsules at different points, so hair slides along {count|this one|these} a little differently ({names}). Play the avatar like both to compare.',
    find: (subject) =>
      usedColliders(subject)
        .filter(({ shape }) => shape?.kind === 'capsule' && !shape.inside)
        .map((collider) => nodePlace(subject.rig, collider)),
  }),
  'apps-differ.limit': check({
    severity: 'note',
    message:
      '{count} {count|joint has|joints have} an angle limit ({names}). Apps on three-vrm before 3.6 or UniVRM before 0.130.1 ignore limits, so the swing is wider there. Add colliders where that would clip.',
    // With an app chosen, its own finding says what that app does.
    find: (subject) => (subject.app ? [] : limitedJoints(subject)),
  }),
  'apps-differ.frozen': check({
    severity: 'note',
    message:
      'Some joints carry a collider or mesh ({names}), which three-vrm apps take for the tip in VRM 0.x. They swing in UniVRM apps, and stay stiff on the web. Move what they carry to a bone of its own, or export as VRM 1.0.',
    find: ({ rig }) =>
      restingBones(rig, runtimeFor('three-vrm', rig.version))
        .filter(({ frozen }) => frozen)
        .map(({ joint }) => nodePlace(rig, joint)),
  }),
};
