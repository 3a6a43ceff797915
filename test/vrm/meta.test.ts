import { describe, expect, it } from 'vitest';
import { openDocument } from '../../src/vrm/document.ts';
import { readMeta } from '../../src/vrm/meta.ts';
import { packGlb } from '../support/files.ts';

function licenceAt(otherLicenseUrl) {
  const meta = { licenseName: 'Other', commercialUssageName: 'Allow', otherLicenseUrl };
  return readMeta(openDocument(packGlb({ asset: { version: '2.0' }, extensions: { VRM: { meta } } })).source).licence;
}

describe('a 0.x licence given by its address', () => {
  it.each([
    [
      'modification=disallow&redistribution=disallow&credit=necessary',
      { modify: 'no', redistribute: 'no', credit: 'yes' },
    ],
    [
      'modification=allow&redistribution=allow&credit=unnecessary',
      { modify: 'share', redistribute: 'yes', credit: 'no' },
    ],
    ['credit=necessary\\u0026modification=disallow', { modify: 'no', credit: 'yes' }],
    ['credit=necessary&amp;modification=disallow', { modify: 'no', credit: 'yes' }],
    ['modification=allow&redistribution=disallow', { modify: 'private', commercial: 'yes' }],
    ['corporate_commercial_use=disallow&personal_commercial_use=profit', { commercial: 'personal' }],
  ])('takes the terms that VRoid Hub writes as %s', (query, terms) => {
    expect(licenceAt(`https://hub.vroid.com/license?${query}`)).toMatchObject(terms);
  });

  it('reads nothing into the query of another site', () => {
    expect(licenceAt('https://example.com/license?modification=allow').modify).toBeUndefined();
  });
});
