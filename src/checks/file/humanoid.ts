import { asObject, readIndex, readNumber, readText } from '../../vrm/json.ts';
import { check, filePlace, pointerToken } from '../check.ts';
import { avatarOf } from '../entries.ts';

const LIMBS = ['UpperLeg', 'LowerLeg', 'Foot', 'UpperArm', 'LowerArm', 'Hand'];
const REQUIRED = ['hips', 'spine', 'head', ...LIMBS.flatMap((limb) => [`left${limb}`, `right${limb}`])];

export const humanoid = {
  'humanoid.incomplete': check({
    severity: 'error',
    message:
      'The humanoid lacks bones that every avatar needs ({names}), so UniVRM and three-vrm apps will not open it. Assign them in your modelling tool and export again.',
    find(subject) {
      const { avatar, pointer } = avatarOf(subject);
      if (!avatar) return [];
      const at = avatar.humanoid === undefined ? pointer : `${pointer}/humanoid`;
      return REQUIRED.filter((bone) => !subject.rig.skeleton.humanBones.has(bone)).map((bone) => filePlace(at, bone));
    },
  }),
  'humanoid.reference': check({
    severity: 'error',
    message:
      'The humanoid assigns {names} to {count|a bone that is|bones that are} not in the file, so three-vrm apps will not open it. Assign or clear {count|it|them} in your modelling tool and export again.',
    find(subject) {
      const { avatar, pointer } = avatarOf(subject);
      const { version, skeleton } = subject.rig;
      const listed = asObject(avatar?.humanoid).humanBones;
      return Object.entries(Array.isArray(listed) ? listed : asObject(listed)).flatMap(([key, entry]) => {
        const { bone, node } = asObject(entry);
        const name = readText(bone) ?? key;
        const isUnset = version === '0.x' && (readNumber(node) ?? -1) < 0;
        const isSound = isUnset || readIndex(node, skeleton.nodes.length) !== undefined;
        return isSound || REQUIRED.includes(name)
          ? []
          : filePlace(`${pointer}/humanoid/humanBones/${pointerToken(key)}`, name);
      });
    },
  }),
  'humanoid.absent': check({
    severity: 'warning',
    message:
      'The file has springs but is no VRM avatar. They play in a glTF viewer with spring bones, but avatar apps will not open it. Export it as VRM to use it there.',
    find: (subject) => (avatarOf(subject).avatar ? [] : [filePlace('/extensions')]),
  }),
};
