import { extensionOf, isObject } from '../../vrm/json.ts';
import { check, filePlace } from '../check.ts';
import { avatarOf } from '../entries.ts';

const LICENCE = 'https://vrm.dev/licenses/1.0/';

export const licence = {
  'licence.url': check({
    severity: 'error',
    message:
      'The avatar does not name the VRM licence, {url}, so three-vrm apps refuse to open it. Sway never changes a licence: its author must set it and export again.',
    find({ doc }) {
      const meta = extensionOf(doc.json, 'VRMC_vrm')?.meta;
      if (!isObject(meta) || meta.licenseUrl === LICENCE) return [];
      return [filePlace(`/extensions/VRMC_vrm/meta${meta.licenseUrl === undefined ? '' : '/licenseUrl'}`)];
    },
    values: () => ({ url: LICENCE }),
  }),
  'licence.missing': check({
    severity: 'error',
    message:
      'The avatar has no title, author or licence, so three-vrm apps find no avatar in the file. Its author must fill them in and export again.',
    find(subject) {
      const { avatar, pointer } = avatarOf(subject);
      return avatar && !isObject(avatar.meta) ? [filePlace(pointer)] : [];
    },
  }),
};
