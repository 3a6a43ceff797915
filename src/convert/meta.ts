// The avatar's name, makers, thumbnail and licence.

import { readText } from '../vrm/json.ts';
import { extrasOf, type Job, lookBack } from './job.ts';
import { addressWith, fieldsAt, type Terms, USERS } from './terms.ts';

const PUBLIC_LICENCE = 'https://vrm.dev/licenses/1.0/';

function addressOfLicence(name = ''): string | undefined {
  if (name === 'CC0') return 'https://creativecommons.org/publicdomain/zero/1.0/';
  return name.startsWith('CC_')
    ? `https://creativecommons.org/licenses/${name.slice(3).replaceAll('_', '-').toLowerCase()}/4.0/`
    : undefined;
}

export function metaUp({ gltf, v0: { meta = {} }, v1 }: Job, terms: Terms): void {
  const written = fieldsAt(meta.otherPermissionUrl);
  const addresses = [
    addressOfLicence(meta.licenseName),
    meta.otherLicenseUrl,
    written ? undefined : meta.otherPermissionUrl,
  ];
  const reference = readText(meta.reference);
  v1.meta = {
    ...written,
    name: readText(meta.title) ?? 'Untitled',
    version: readText(meta.version),
    authors: [readText(meta.author) ?? 'Unknown'],
    contactInformation: readText(meta.contactInformation),
    references: reference ? [reference] : undefined,
    thumbnailImage: gltf.textures?.[meta.texture ?? -1]?.source,
    licenseUrl: PUBLIC_LICENCE,
    ...terms,
    otherLicenseUrl:
      [...new Set(addresses.filter((each) => readText(each) && each !== PUBLIC_LICENCE))].join('\n') || undefined,
    ...extrasOf(meta),
  };
}

export function metaDown({ gltf, v0, v1: { meta }, lose }: Job, terms: Terms): void {
  const { avatarPermission, allowExcessivelyViolentUsage, allowExcessivelySexualUsage, commercialUsage, ...others } =
    terms;
  const { thumbnailImage: source, copyrightInformation, thirdPartyLicenses } = meta;
  const usage = (isAllowed: boolean) => (isAllowed ? 'Allow' : 'Disallow');
  let texture = gltf.textures?.findIndex((each) => each.source === source) ?? -1;
  if (source !== undefined && texture < 0) {
    gltf.textures ??= [];
    texture = gltf.textures.push({ source }) - 1;
  }
  v0.meta = {
    title: meta.name,
    version: meta.version ?? '',
    author: [meta.authors].flat().join(', '),
    contactInformation: meta.contactInformation ?? '',
    reference: [meta.references].flat().join(', '),
    texture: source === undefined ? undefined : texture,
    allowedUserName: lookBack(USERS, avatarPermission),
    violentUssageName: usage(allowExcessivelyViolentUsage),
    sexualUssageName: usage(allowExcessivelySexualUsage),
    commercialUssageName: usage(commercialUsage === 'corporation'),
    otherPermissionUrl: addressWith({ ...others, copyrightInformation, thirdPartyLicenses }),
    licenseName: others.allowRedistribution ? 'Other' : 'Redistribution_Prohibited',
    otherLicenseUrl: meta.otherLicenseUrl ?? PUBLIC_LICENCE,
    ...extrasOf(meta),
  };
  lose('terms');
}
