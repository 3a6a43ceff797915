// The licence's terms, in VRM 1.0's words for both versions. Only the author may choose new ones, so these are proposals.

import type { Meta as Meta0 } from '@pixiv/types-vrm-0.0';
import type { Meta } from '@pixiv/types-vrmc-vrm-1.0';
import type { Source } from '../vrm/document.ts';
import { asObject, extensionOf } from '../vrm/json.ts';
import { readMeta } from '../vrm/meta.ts';
import type { Version } from '../vrm/rig.ts';

/** Each term's values, the strictest first. */
const TERMS = {
  avatarPermission: ['onlyAuthor', 'onlySeparatelyLicensedPerson', 'everyone'],
  allowExcessivelyViolentUsage: [false, true],
  allowExcessivelySexualUsage: [false, true],
  commercialUsage: ['personalNonProfit', 'personalProfit', 'corporation'],
  allowPoliticalOrReligiousUsage: [false, true],
  allowAntisocialOrHateUsage: [false, true],
  creditNotation: ['required', 'unnecessary'],
  allowRedistribution: [false, true],
  modification: ['prohibited', 'allowModification', 'allowModificationRedistribution'],
} as const;

export type Term = keyof typeof TERMS;
export type Terms = Required<Pick<Meta, Term>>;
export const TERM_NAMES = Object.keys(TERMS) as Term[];

/** In 0.x commercial use is allowed to all or to none. */
export const valuesOf = (term: Term, version: Version): Terms[Term][] =>
  TERMS[term].filter((value) => version === '1.0' || value !== 'personalProfit');

export const USERS = [
  ['OnlyAuthor', 'onlyAuthor'],
  ['ExplicitlyLicensedPerson', 'onlySeparatelyLicensedPerson'],
  ['Everyone', 'everyone'],
] as const;

const WRITTEN = 'data:text/plain;charset=utf-8,';
const HEADING = 'These terms of the VRM Public License 1.0, https://vrm.dev/licenses/1.0/, hold too.';

/** An address that holds, as text, the fields that 0.x lacks. */
export const addressWith = (fields: Partial<Meta>) =>
  WRITTEN + encodeURIComponent(`${HEADING}\n${JSON.stringify(fields, undefined, 1)}`);

/** Nothing for an address that `addressWith` did not make. */
export function fieldsAt(address = ''): Partial<Meta> | undefined {
  const start = WRITTEN + encodeURIComponent(HEADING);
  try {
    return address.startsWith(start) ? JSON.parse(decodeURIComponent(address.slice(start.length))) : undefined;
  } catch {
    return undefined;
  }
}

const metaIn = ({ json }: Source, name: string) => asObject(extensionOf(json, name)?.meta) as Meta0 & Partial<Meta>;

function statedIn0(source: Source): Partial<Terms> {
  const meta = metaIn(source, 'VRM');
  const { modify, redistribute, credit, commercial } = readMeta(source).licence ?? {};
  const allows = (usage?: string) => (usage === 'Allow' || usage === 'Disallow' ? usage === 'Allow' : undefined);
  const forSale = { no: 'personalNonProfit', personal: 'personalProfit', yes: 'corporation' } as const;
  // Sharing alike has no field, so sharing a modified avatar is left to the licence's own address.
  const modified = {
    no: 'prohibited',
    private: 'allowModification',
    shareAlike: 'allowModification',
    share: 'allowModificationRedistribution',
  } as const;
  const written = fieldsAt(meta.otherPermissionUrl);
  return {
    creditNotation: credit && (credit === 'yes' ? 'required' : 'unnecessary'),
    allowRedistribution: redistribute && redistribute === 'yes',
    modification: modify && modified[modify],
    ...written,
    avatarPermission: USERS.find(([name]) => name === meta.allowedUserName)?.[1],
    allowExcessivelyViolentUsage: allows(meta.violentUssageName),
    allowExcessivelySexualUsage: allows(meta.sexualUssageName),
    commercialUsage: commercial && forSale[meta.commercialUssageName === 'Allow' ? commercial : 'no'],
  };
}

/** What the file states, and the terms for the other version. Those are never looser, and strictest where it says nothing. */
export function termsOf(source: Source): { stated: Partial<Terms>; proposed: Terms; further: string[] } {
  const isUp = source.rig.version === '0.x';
  const own: Partial<Terms> = isUp ? statedIn0(source) : metaIn(source, 'VRMC_vrm');
  const known = TERM_NAMES.filter((term) => valuesOf(term, '1.0').includes(own[term] as Terms[Term]));
  const stated = Object.fromEntries(known.map((term) => [term, own[term]])) as Partial<Terms>;
  const proposed = { ...Object.fromEntries(TERM_NAMES.map((term) => [term, TERMS[term][0]])), ...stated } as Terms;
  // 0.x does not say whether it means companies too, unless it was 1.0 before.
  const wasV1 = isUp && fieldsAt(metaIn(source, 'VRM').otherPermissionUrl);
  if (isUp && !wasV1 && proposed.commercialUsage === 'corporation') proposed.commercialUsage = 'personalProfit';
  else if (!isUp && proposed.commercialUsage === 'personalProfit') proposed.commercialUsage = 'personalNonProfit';
  const { name, further = [] } = readMeta(source).licence ?? {};
  return { stated, proposed, further: [name ?? [], further.filter((each) => !fieldsAt(each))].flat() };
}
