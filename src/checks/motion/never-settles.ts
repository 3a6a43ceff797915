import { setValues } from '../../vrm/edits/set-values.ts';
import { settingsOf } from '../../vrm/rig.ts';
import { check, never } from '../check.ts';
import { settingsPlaces, unseenChains } from '../swinging.ts';

/** At 60 steps a second, a swing with this drag takes five seconds to fall to a twentieth. */
const TOO_LITTLE = 0.02;
/** The repair's drag, with which that takes half a second. */
const MODEST = 0.2;

export const neverSettles = {
  'never-settles': check({
    severity: 'warning',
    message: 'Drag is at or near 0 ({names}), so the swing goes on long after the avatar stops, in every app.',
    find(subject) {
      const seen = new Set(settingsOf(subject.rig.chains.filter((chain) => !unseenChains(subject).has(chain))));
      return settingsPlaces(subject).filter(({ settings }) => {
        const { dragForce = 1 } = settings.values;
        return seen.has(settings) && dragForce >= 0 && dragForce <= TOO_LITTLE;
      });
    },
    values: () => ({ drag: MODEST }),
    repair: {
      label: 'Set drag to {drag}',
      safe: never,
      apply: ({ doc }, places) =>
        setValues(
          doc,
          places.map(({ settings }) => [settings, { dragForce: MODEST }]),
        ),
    },
  }),
};
