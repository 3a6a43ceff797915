import { partsOf } from '../../measure/parts.ts';
import { deleteItems } from '../../vrm/edits/remove.ts';
import { chainPlace, check, never, type Place, type Subject } from '../check.ts';
import { unseenChains } from '../swinging.ts';

/** The unseen chains of the parts that are unseen as a whole, or else those of the other parts. */
function unseenIn(subject: Subject, isWhole: boolean) {
  const unseen = unseenChains(subject);
  return partsOf(subject.rig).flatMap(({ chains }) => {
    const own = chains.filter((chain) => unseen.has(chain));
    return (own.length === chains.length) === isWhole ? own.map(chainPlace) : [];
  });
}

const repair = {
  label: 'Delete {count|it|them}',
  safe: never,
  apply: ({ doc }: Subject, places: Place[]) =>
    deleteItems(
      doc,
      places.flatMap(({ ids }) => ids),
    ),
};

export const unweighted = {
  unweighted: check({
    severity: 'warning',
    countsStrands: true,
    message:
      'No part of the mesh follows {count} {count|strand|strands} ({names}), so {count|it swings|they swing} unseen in every app. Make it swing, in the app, gives any mesh bones that it follows.',
    find: (subject) => unseenIn(subject, true),
    repair,
  }),
  'unweighted.spare': check({
    severity: 'note',
    countsStrands: true,
    message:
      '{count} {count|strand moves|strands move} no mesh, beside others that do ({names}). Exporters leave such bones behind when a garment is cut short. Deleting {count|it|them} saves apps a little time.',
    find: (subject) => unseenIn(subject, false),
    repair,
  }),
};
