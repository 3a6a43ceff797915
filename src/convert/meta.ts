// The avatar's name, makers, thumbnail and licence.

import { readText } from '../vrm/json.ts';
import { extrasOf, type Job, lookBack } from './job.ts';
import { addressWith, COMMONS, fieldsAt, PUBLIC_LICENCE, type Terms, USERS } from './terms.ts';

export function metaUp({ gltf, v0: { meta = {} }, v1, lose }: Job, { name, author, addresses, ...terms }: Terms): void {
  const reference = readText(meta.reference);
  v1.meta = {
    ...fieldsAt(meta.otherPermissionUrl),
    name,
    version: readText(meta.version),
    authors: [author],
    contactInformation: readText(meta.contactInformation),
    references: reference ? [reference] : undefined,
    thumbnailImage: gltf.textures?.[meta.texture ?? -1]?.source,
    licenseUrl: PUBLIC_LICENCE,
    ...terms,
    otherLicenseUrl: addresses.trim() || undefined,
    ...extrasOf(meta),
  };
  if (meta.commercialUssageName === 'Allow' && terms.commercialUsage === 'personalProfit') lose('companies');
}

export function metaDown({ gltf, v0, v1: { meta }, lose }: Job, terms: Terms): void {
  const { avatarPermission, allowExcessivelyViolentUsage, allowExcessivelySexualUsage, commercialUsage } = terms;
  const { thumbnailImage: source } = meta;
  const addresses = terms.addresses.trim().split('\n');
  const [commons, address] = COMMONS.find(([, each]) => terms.allowRedistribution && addresses.includes(each)) ?? [];
  const usage = (isAllowed: boolean) => (isAllowed ? 'Allow' : 'Disallow');
  let texture = gltf.textures?.findIndex((each) => each.source === source) ?? -1;
  if (source !== undefined && texture < 0) {
    gltf.textures ??= [];
    texture = gltf.textures.push({ source }) - 1;
  }
  v0.meta = {
    title: terms.name,
    version: meta.version ?? '',
    author: terms.author,
    contactInformation: meta.contactInformation ?? '',
    reference: [meta.references].flat().join(', '),
    texture: source === undefined ? undefined : texture,
    allowedUserName: lookBack(USERS, avatarPermission),
    violentUssageName: usage(allowExcessivelyViolentUsage),
    sexualUssageName: usage(allowExcessivelySexualUsage),
    commercialUssageName: usage(commercialUsage === 'corporation'),
    otherPermissionUrl: addressWith(terms, meta),
    licenseName: (commons as 'CC0' | undefined) ?? (terms.allowRedistribution ? 'Other' : 'Redistribution_Prohibited'),
    otherLicenseUrl: addresses.filter((each) => each !== address).join('\n') || (commons ? '' : PUBLIC_LICENCE),
    ...extrasOf(meta),
  };
  lose('terms');
  if (commercialUsage === 'personalProfit') lose('commercial');
}
