// A file past each limit. They are built one at a time, as some are large.
import type { Refusal } from '../src/vrm/errors.ts';
import { LIMITS } from '../src/vrm/limits.ts';
import { packGlb } from '../test/support/files.ts';
import { avatarV0, avatarV1 } from '../test/support/tuned-avatars.ts';

const many = <T>(count: number, item: (index: number) => T) => Array.from({ length: count }, (_, i) => item(i));
const onNode = (count: number) => many(count, () => ({ node: 1 }));
const line = (count: number) => many(count, (i) => (i + 1 < count ? { children: [i + 1] } : {}));
const withFields = (fields: object) => packGlb({ ...avatarV1(), ...fields });
const withText = (avatar: object, text: string) => packGlb(`${JSON.stringify(avatar).slice(0, -1)},${text}}`);
const tooManyJoints = () => avatarV1({ springs: [{ joints: onNode(LIMITS.joints + 1) }] });
/** Nearly all the JSON that is allowed. */
const filler = (last: string) => `"extras":[${'0.123456,'.repeat(7_000_000)}${last}]`;

export const PAST_LIMITS: [name: string, code: Refusal, build: () => Uint8Array][] = [
  ['Over 1 GiB', 'fileSize', () => new Uint8Array(LIMITS.fileSize + 1)],
  ['Over 64 MiB of JSON', 'jsonSize', () => withFields({ extras: ' '.repeat(LIMITS.jsonSize) })],
  ['JSON 257 deep', 'jsonDepth', () => withText(avatarV1(), `"extras":${'['.repeat(256)}${']'.repeat(256)}`)],
  ['Over 2,000,000 lists', 'jsonParts', () => withText(avatarV1(), `"extras":[${'[],'.repeat(LIMITS.jsonParts)}0]`)],
  ['100,001 nodes', 'nodes', () => withFields({ nodes: many(LIMITS.nodes + 1, () => ({})) })],
  ['100,000 nodes in one line', 'nodeDepth', () => withFields({ nodes: line(LIMITS.nodes) })],
  ['100,000 nodes in a cycle', 'cycle', () => withFields({ nodes: line(LIMITS.nodes).with(-1, { children: [0] }) })],
  ['20,001 joints', 'joints', () => packGlb(tooManyJoints())],
  [
    '100,000 roots × 1,000 descendants',
    'joints',
    () => packGlb({ ...avatarV0({ boneGroups: [{ bones: many(100_000, () => 0) }] }), nodes: line(1000) }),
  ],
  ['5,001 colliders', 'colliders', () => packGlb(avatarV1({ colliders: onNode(LIMITS.colliders + 1) }))],
  [
    '20,000 joints × 5,000 colliders',
    'collisionTests',
    () =>
      packGlb(
        avatarV1({
          colliders: onNode(LIMITS.colliders),
          colliderGroups: [{ colliders: many(LIMITS.colliders, (i) => i) }],
          springs: [{ joints: onNode(LIMITS.joints), colliderGroups: [0] }],
        }),
      ),
  ],
  [
    'An accessor of 12 GB',
    'overrun',
    () => withFields({ accessors: [{ componentType: 5126, type: 'VEC3', count: 1e9 }] }),
  ],
  ['20,001 joints in 63 MB of JSON', 'joints', () => withText(tooManyJoints(), filler('0'))],
  ['The same, with `NaN` and an index `3.0`', 'joints', () => withText(tooManyJoints(), filler('NaN,{"node":3.0}'))],
];
