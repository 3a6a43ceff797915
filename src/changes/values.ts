// Which spring values differ from the file as it was opened.

import { partOfChain } from '../measure/parts.ts';
import { groupBy } from '../util/arrays.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { sameJson } from '../vrm/json.ts';
import { type Chain, type Settings, settingsOf, VALUE_KEYS, type ValueKey } from '../vrm/rig.ts';
import { originsOf } from './comparison.ts';

/** One value, changed on one or more springs. */
export interface ValueChange {
  key: ValueKey;
  chains: Chain[];
  before: Settings[];
  after: Settings[];
  /** The same change spring by spring, where there are several. */
  details: ValueChange[];
}

/** One change for each value of each outliner group. Chains that left a 0.x group are compared with that group. */
export function valueChanges(doc: VrmDocument): ValueChange[] {
  const { rig, source } = doc;
  const originals = new Map(settingsOf(source.rig.chains).map((settings) => [settings.id, settings]));
  for (const [id, origin] of originsOf(doc)) originals.set(id, originals.get(origin) as Settings);
  const springs = [...groupBy(rig.chains, (chain) => chain.spring).values()];

  return [...groupBy(springs, ([first]) => partOfChain(rig, first)).values()].flatMap((members) =>
    VALUE_KEYS.flatMap((key) => {
      const details = members.flatMap((chains): ValueChange[] => {
        const after = settingsOf(chains).filter(
          ({ id, values }) => originals.has(id) && !sameJson(values[key], originals.get(id)?.values[key]),
        );
        const before = after.map(({ id }) => originals.get(id) as Settings);
        return after.length > 0 ? [{ key, chains, before, after, details: [] }] : [];
      });
      if (details.length < 2) return details;
      const all = <Field extends 'chains' | 'before' | 'after'>(field: Field) =>
        details.flatMap<Chain | Settings>((detail) => detail[field]) as ValueChange[Field];
      return [{ key, chains: all('chains'), before: all('before'), after: all('after'), details }];
    }),
  );
}
