// Small avatars as plain JSON, for tests to bend, and the edit that those tests make.
import { openDocument, type VrmDocument } from '../../src/vrm/document.ts';
import { setValues } from '../../src/vrm/edits/set-values.ts';
import { exportDocument } from '../../src/vrm/export.ts';
import { settingsOf, type Values } from '../../src/vrm/rig.ts';

const base = () => ({
  asset: { version: '2.0' },
  nodes: [
    { name: 'Head', children: [1] },
    { name: 'Hair', translation: [0, 0.1, 0], children: [2] },
    { name: 'Tip', translation: [0, -0.1, 0] },
  ],
});

/** One joint that swings, with a drag of 0.25. */
export const avatarV1 = (springBone: object = {}) => ({
  ...base(),
  extensions: {
    VRMC_vrm: { specVersion: '1.0' },
    VRMC_springBone: {
      specVersion: '1.0',
      springs: [{ joints: [{ node: 1, dragForce: 0.25 }, { node: 2 }] }],
      ...springBone,
    },
  },
});

/** One bone group, with a drag of 0.25. */
export const avatarV0 = (secondaryAnimation: object = {}) => ({
  ...base(),
  extensions: { VRM: { secondaryAnimation: { boneGroups: [{ bones: [1], dragForce: 0.25 }], ...secondaryAnimation } } },
});

export const exported = (doc: VrmDocument) => Buffer.concat(exportDocument(doc));

export const withValues = (doc: VrmDocument, values: Values) =>
  setValues(
    doc,
    settingsOf(doc.rig.chains).map((settings) => [settings, values]),
  );

/** The file after these values are set on every spring. */
export const tuned = (bytes: Uint8Array, values: Values) => exported(withValues(openDocument(bytes), values));
