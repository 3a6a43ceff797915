// What a file says about itself: its maker, its licence and its picture.
import { bytesOf, itemAt } from './accessors.ts';
import type { Source } from './document.ts';
import { asList, asObject, extensionOf, type Json, type JsonObject, readIndex, readText } from './json.ts';

/** Each term is the same for both versions. A term is missing if the file does not state it and it has no default. */
export interface Licence {
  /** Such as `CC BY`. */
  name?: string;
  modify?: 'share' | 'shareAlike' | 'private' | 'no';
  redistribute?: 'yes' | 'no';
  credit?: 'yes' | 'no';
  wear?: 'author' | 'licensed' | 'everyone';
  commercial?: 'no' | 'personal' | 'yes';
  /** Addresses and texts with further terms. */
  further: string[];
}

export interface Meta {
  title?: string;
  authors: string[];
  specVersion?: string;
  exporter?: string;
  /** Missing in a glTF that has springs but is no avatar. */
  licence?: Licence;
  thumbnail?: Uint8Array;
}

const texts = (...values: (Json | undefined)[]) => [...new Set(values.flatMap((value) => readText(value) ?? []))];

function choose<Term extends string>(value: Json | undefined, terms: Record<string, Term>): Term | undefined {
  return typeof value === 'string' && Object.hasOwn(terms, value) ? terms[value] : undefined;
}

export function readMeta(source: Source): Meta {
  const { json, rig } = source;
  const isV1 = rig.version === '1.0';
  const root = extensionOf(json, isV1 ? 'VRMC_vrm' : 'VRM');
  const meta = asObject(root?.meta);
  const textures = asList(json.textures);
  const image = isV1 ? meta.thumbnailImage : asObject(textures[readIndex(meta.texture, textures.length) ?? -1]).source;
  return {
    title: readText(meta.name ?? meta.title),
    authors: texts(...asList(meta.authors), meta.author),
    specVersion: readText(root?.specVersion),
    exporter: readText(root?.exporterVersion) ?? readText(asObject(json.asset).generator),
    licence: root && (isV1 ? licenceV1(meta) : licenceV0(meta)),
    thumbnail: imageBytes(source, image),
  };
}

function licenceV1(meta: JsonObject): Licence {
  const modify = { allowModification: 'private', allowModificationRedistribution: 'share' } as const;
  const wear = { onlySeparatelyLicensedPerson: 'licensed', everyone: 'everyone' } as const;
  return {
    modify: choose(meta.modification, modify) ?? 'no',
    redistribute: meta.allowRedistribution === true ? 'yes' : 'no',
    credit: meta.creditNotation === 'unnecessary' ? 'no' : 'yes',
    wear: choose(meta.avatarPermission, wear) ?? 'author',
    commercial: choose(meta.commercialUsage, { personalProfit: 'personal', corporation: 'yes' } as const) ?? 'no',
    further: texts(meta.licenseUrl, meta.otherLicenseUrl, meta.thirdPartyLicenses, meta.copyrightInformation),
  };
}

/** 0.x has no modification flag, so the terms come from the licence's name or address. */
function licenceV0(meta: JsonObject): Licence {
  const name = readText(meta.licenseName) ?? '';
  const wear = { OnlyAuthor: 'author', ExplicitlyLicensedPerson: 'licensed', Everyone: 'everyone' } as const;
  const terms: Licence = {
    name: name.replaceAll('_', ' ') || undefined,
    wear: choose(meta.allowedUserName, wear),
    commercial: name.includes('_NC')
      ? 'no'
      : choose(meta.commercialUssageName, { Disallow: 'no', Allow: 'yes' } as const),
    further: texts(meta.otherLicenseUrl, meta.otherPermissionUrl),
  };
  if (name === 'Redistribution_Prohibited') return { ...terms, ...hubTerms(terms), redistribute: 'no' };
  if (!name.startsWith('CC')) return { ...terms, ...hubTerms(terms) };
  const modify = name.endsWith('_ND') ? 'private' : name.endsWith('_SA') ? 'shareAlike' : 'share';
  return { ...terms, modify, redistribute: 'yes', credit: name === 'CC0' ? 'no' : 'yes' };
}

/** VRoid Hub encodes a 0.x avatar's terms in the query of a URL. The URL is parsed, never fetched. */
function hubTerms({ further, commercial }: Licence): Partial<Licence> {
  const address = further.find((text) => text.startsWith('https://hub.vroid.com/license?'));
  if (!address) return {};
  // Some exporters escape the address twice, which leaves `\u0026` or `&amp;` in place of each `&`.
  const query = new URLSearchParams(address.slice(address.indexOf('?')).replace(/\\+u0026|&amp;/gi, '&'));
  const redistribute = choose(query.get('redistribution'), { allow: 'yes', disallow: 'no' } as const);
  const allow = redistribute === 'yes' ? 'share' : 'private';
  const isPersonal =
    query.get('corporate_commercial_use') === 'disallow' && query.get('personal_commercial_use') === 'profit';
  return {
    name: 'VRoid Hub',
    modify: choose(query.get('modification'), { allow, disallow: 'no' } as const),
    redistribute,
    credit: choose(query.get('credit'), { necessary: 'yes', unnecessary: 'no' } as const),
    commercial: isPersonal ? 'personal' : commercial,
  };
}

/** External URLs are never fetched. */
function imageBytes(source: Source, index: Json | undefined): Uint8Array | undefined {
  const { images, bufferViews } = source.json;
  return bytesOf(source, itemAt(bufferViews, itemAt(images, index)?.bufferView));
}
