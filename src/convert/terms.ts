// The licence's terms, in VRM 1.0's words for both versions. Only the author may choose new ones, so these are proposals.

import type { Meta as Meta0 } from '@pixiv/types-vrm-0.0';
import type { Meta } from '@pixiv/types-vrmc-vrm-1.0';
import type { Source } from '../vrm/document.ts';
import { asObject, extensionOf, readText } from '../vrm/json.ts';
import { readMeta } from '../vrm/meta.ts';
import { lookUp } from './job.ts';
import { TERM_WORDS } from './words.ts';

/** Each term's values, the strictest first. */
export const TERMS = {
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
export const TERM_NAMES = Object.keys(TERMS) as Term[];
/** `addresses` are those of further terms, one to a line. */
export type Terms = Required<Pick<Meta, Term>> & { name: string; author: string; addresses: string };
type Stated = { [Key in Term]?: Terms[Key] | 'shareAlike' };

export const PUBLIC_LICENCE = 'https://vrm.dev/licenses/1.0/';

/** The Creative Commons licences that 0.x names, with their addresses. */
export const COMMONS = ['CC0', 'CC_BY', 'CC_BY_NC', 'CC_BY_SA', 'CC_BY_NC_SA', 'CC_BY_ND', 'CC_BY_NC_ND'].map(
  (name) => {
    const path =
      name === 'CC0' ? 'publicdomain/zero/1.0' : `licenses/${name.slice(3).replaceAll('_', '-').toLowerCase()}/4.0`;
    return [name, `https://creativecommons.org/${path}/`] as const;
  },
);

export const USERS = [
  ['OnlyAuthor', 'onlyAuthor'],
  ['ExplicitlyLicensedPerson', 'onlySeparatelyLicensedPerson'],
  ['Everyone', 'everyone'],
] as const;

const WRITTEN = 'data:text/plain;charset=utf-8,';
const HEADING = `These terms of the VRM Public License 1.0, ${PUBLIC_LICENCE}, hold too. (Sway's terms, version 1)`;
const NOTICES = [
  ['copyrightInformation', 'Copyright'],
  ['thirdPartyLicenses', 'Third-party licences'],
] as const;

const lineOf = (term: Term, value: Terms[Term]) => `${TERM_WORDS[term]}: ${TERM_WORDS[`${value}`]}`;

/** An address that holds, as text, what 0.x has no field for. Files carry its words, so they must not change. */
export function addressWith(terms: Terms, meta: Partial<Meta>): string {
  const notices = NOTICES.flatMap(([key, label]) => (meta[key] ? `${label}: ${meta[key]}` : []));
  const text = [HEADING, TERM_NAMES.map((term) => lineOf(term, terms[term])).join('\n'), ...notices];
  return WRITTEN + encodeURIComponent(text.join('\n\n'));
}

/** Nothing for an address that `addressWith` did not make. */
export function fieldsAt(address?: string): Partial<Meta> | undefined {
  if (!readText(address)?.startsWith(WRITTEN + encodeURIComponent(HEADING))) return undefined;
  const text = new URLSearchParams(`text=${address?.slice(WRITTEN.length)}`).get('text') ?? '';
  const [terms, ...notices] = text.split(new RegExp(`\n\n(${NOTICES.map(([, label]) => label).join('|')}): `));
  return Object.fromEntries([
    ...TERM_NAMES.flatMap((term) =>
      TERMS[term].flatMap((value) => (terms.split('\n').includes(lineOf(term, value)) ? [[term, value]] : [])),
    ),
    ...NOTICES.flatMap(([key, label]) => (notices.includes(label) ? [[key, notices[notices.indexOf(label) + 1]]] : [])),
  ]);
}

const metaIn = ({ json }: Source, name: string) => asObject(extensionOf(json, name)?.meta) as Meta0 & Partial<Meta>;

function statedIn0(source: Source): Stated {
  const meta = metaIn(source, 'VRM');
  const { modify, redistribute, credit, commercial } = readMeta(source).licence ?? {};
  const allows = (usage?: string) => (usage === 'Allow' || usage === 'Disallow' ? usage === 'Allow' : undefined);
  const forSale = { no: 'personalNonProfit', personal: 'personalProfit', yes: 'corporation' } as const;
  const modified = {
    no: 'prohibited',
    private: 'allowModification',
    shareAlike: 'shareAlike',
    share: 'allowModificationRedistribution',
  } as const;
  const written = fieldsAt(meta.otherPermissionUrl);
  return {
    creditNotation: credit && (credit === 'yes' ? 'required' : 'unnecessary'),
    allowRedistribution: redistribute && redistribute === 'yes',
    modification: modify && modified[modify],
    ...written,
    avatarPermission: lookUp(USERS, meta.allowedUserName),
    allowExcessivelyViolentUsage: allows(meta.violentUssageName),
    allowExcessivelySexualUsage: allows(meta.sexualUssageName),
    commercialUsage:
      written?.commercialUsage === 'personalProfit'
        ? 'personalProfit'
        : commercial && forSale[meta.commercialUssageName === 'Allow' ? commercial : 'no'],
  };
}

/**
 * What the file states, and the terms for the other version. Those are never looser, and strictest where it says nothing.
 * `notices` are carried as they are.
 */
export function termsOf(source: Source): { stated: Stated; proposed: Terms; notices: string[] } {
  const isUp = source.rig.version === '0.x';
  const meta = metaIn(source, isUp ? 'VRM' : 'VRMC_vrm');
  const [own, written] = [isUp ? statedIn0(source) : meta, fieldsAt(meta.otherPermissionUrl)];
  const known = TERM_NAMES.filter((term) => [...TERMS[term], 'shareAlike'].some((value) => value === own[term]));
  const stated: Stated = Object.fromEntries(known.map((term) => [term, own[term]]));
  const addresses = [lookUp(COMMONS, meta.licenseName), meta.otherLicenseUrl, written ? '' : meta.otherPermissionUrl];
  const { title = 'Untitled', authors } = readMeta(source);
  const proposed = {
    ...Object.fromEntries(TERM_NAMES.map((term) => [term, stated[term] ?? TERMS[term][0]])),
    name: title,
    author: authors.join(', ') || 'Unknown',
    addresses: [...new Set(addresses.filter((each) => readText(each) && each !== PUBLIC_LICENCE))].join('\n'),
  } as Terms;
  // Sharing alike has no field, so sharing a modified avatar is left to the licence's own address.
  if (stated.modification === 'shareAlike') proposed.modification = 'allowModification';
  // 0.x does not say whether it means companies too, unless it was 1.0 before or has VRoid Hub's terms.
  const namesCompanies = written || /corporate_commercial_use=allow/.test(proposed.addresses);
  if (isUp && !namesCompanies && proposed.commercialUsage === 'corporation')
    proposed.commercialUsage = 'personalProfit';
  return { stated, proposed, notices: NOTICES.flatMap(([key]) => readText((written ?? meta)[key]) ?? []) };
}
