import { DEGREE, multiplyScalar } from '../../util/math.ts';
import { setValues } from '../../vrm/edits/set-values.ts';
import type { Values } from '../../vrm/rig.ts';
import { always, check, never, type Subject } from '../check.ts';
import { type SettingsPlace, settingsPlaces } from '../swinging.ts';

/** A shorter vector has no direction. */
const NONE = 1e-6;
/** Directions typed with two decimals, such as 0.71, are near enough. */
const TOLERANCE = 0.01;
/** Riggers tilt gravity a little to keep hair off the face. More than this is seldom meant. */
const ASLANT = 30 * DEGREE;

const sizeOf = ({ values }: SettingsPlace) => Math.hypot(...values.gravityDir);
const isLost = (place: SettingsPlace) => sizeOf(place) < NONE && place.values.gravityPower !== 0;

function sameForce(place: SettingsPlace): Values {
  const size = sizeOf(place);
  const { gravityPower, gravityDir } = place.values;
  if (size < NONE) return { gravityDir: [0, -1, 0] };
  const power = gravityPower === 0 ? {} : { gravityPower: Math.min(gravityPower * size, Number.MAX_VALUE) };
  return { gravityDir: multiplyScalar(gravityDir, 1 / size), ...power };
}

const apply = ({ doc }: Subject, places: SettingsPlace[]) =>
  setValues(
    doc,
    places.map((place) => [place.settings, sameForce(place)]),
  );

export const gravityDirection = {
  'gravity-direction.zero': check({
    severity: 'warning',
    message:
      'Gravity has a strength but no direction in {count} {count|place|places} ({names}), so it pulls in no app.',
    find: (subject) => settingsPlaces(subject).filter((place) => place.settings.values.gravityDir && isLost(place)),
    repair: { label: 'Point it down', safe: never, apply },
  }),
  'gravity-direction.aslant': check({
    severity: 'note',
    message:
      'Gravity does not point down ({names}), so those parts lean as in a steady wind. The direction is fixed in the world, and does not turn with the avatar.',
    find: (subject) =>
      settingsPlaces(subject).filter(
        (place) =>
          place.values.gravityPower > 0 &&
          sizeOf(place) >= NONE &&
          -place.values.gravityDir[1] < Math.cos(ASLANT) * sizeOf(place),
      ),
    repair: {
      label: 'Point it down',
      safe: never,
      apply: ({ doc }, places) =>
        setValues(
          doc,
          places.map(({ settings }) => [settings, { gravityDir: [0, -1, 0] }]),
        ),
    },
  }),
  'gravity-direction.length': check({
    severity: 'note',
    message:
      'The direction of gravity is not of length 1 in {count} {count|place|places} ({names}). Every app multiplies by that length, so gravity pulls more or less than its number says.',
    find: (subject) =>
      settingsPlaces(subject).filter(
        (place) => place.settings.values.gravityDir && !isLost(place) && Math.abs(sizeOf(place) - 1) > TOLERANCE,
      ),
    repair: { label: 'Make it 1, and keep the pull', safe: always, apply },
  }),
};
