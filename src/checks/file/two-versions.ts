import { extensionOf } from '../../vrm/json.ts';
import { check, filePlace } from '../check.ts';

export const twoVersions = {
  'two-versions': check({
    severity: 'note',
    message:
      'The file holds both VRM 0.x and VRM 1.0 data, and Sway plays and edits only one of them, VRM {names}. An app that reads the other will not show your tuning. Export a single version to avoid this.',
    find({ doc: { json }, rig }) {
      const hasBoth =
        extensionOf(json, 'VRM') && (extensionOf(json, 'VRMC_vrm') || extensionOf(json, 'VRMC_springBone'));
      const ignored = rig.version === '1.0' ? 'VRM' : 'VRMC_springBone';
      return hasBoth ? [filePlace(`/extensions/${ignored}`, rig.version)] : [];
    },
  }),
};
