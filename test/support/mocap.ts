// Motion files made from known poses, and packets as a tracker sends them.
import { toBuffer } from 'osc-min';
import { Euler, Quaternion, Vector3 } from 'three';

const side = (name, x): [string, string, number[]][] => [
  [`${name}UpLeg`, 'Hips', [9 * x, -6, 0]],
  [`${name}Leg`, `${name}UpLeg`, [0, -42, 0]],
  [`${name}Foot`, `${name}Leg`, [0, -40, 0]],
  [`${name}ToeBase`, `${name}Foot`, [0, -7, 13]],
  [`${name}Shoulder`, 'Spine1', [5 * x, 14, 0]],
  [`${name}Arm`, `${name}Shoulder`, [12 * x, 0, 0]],
  [`${name}ArmTwist`, `${name}Arm`, [14 * x, 0, 0]],
  [`${name}ForeArm`, `${name}ArmTwist`, [14 * x, 0, 0]],
  [`${name}Hand`, `${name}ForeArm`, [25 * x, 0, 0]],
];
// biome-ignore format: a table
const JOINTS = [['Hips', '', [0, 0, 0]], ['Spine', 'Hips', [0, 12, 0]], ['Spine1', 'Spine', [0, 18, 0]], ['Neck', 'Spine1', [0, 18, 0]], ['Head', 'Neck', [0, 9, 0]], ...side('Left', 1), ...side('Right', -1)];

const turn = (x = 0, y = 0, z = 0) => new Quaternion().setFromEuler(new Euler(x, y, z));

/** From the T-pose. It marches and swings its arms, on one straight leg or the other. */
function turnsAt(seconds: number) {
  const [left, right] = [1, -1].map((sign) => Math.max(0, sign * Math.sin(2 * Math.PI * seconds)));
  return {
    Spine: turn(0.1 * left),
    Head: turn(0, 0.5 * (left - right)),
    LeftUpLeg: turn(-left),
    LeftLeg: turn(1.3 * left),
    RightUpLeg: turn(-right),
    RightLeg: turn(1.3 * right),
    LeftArm: turn(-0.6 * right, 0, -1.2),
    LeftForeArm: turn(0, -0.3 - right),
    RightArm: turn(-0.6 * left, 0, 1.2),
    RightForeArm: turn(0, 0.3 + left),
  };
}

/** How each joint's own axes are turned, which decides the pose that zeros give. */
const RESTS = {
  T: () => turn(),
  A: (name) => turn(0, 0, /Arm|Hand/.test(name) ? (/Left/.test(name) ? 0.7 : -0.7) : 0),
  star: (name) => turn(0, 0, /Leg|Foot|Toe/.test(name) ? (/Left/.test(name) ? -0.35 : 0.35) : 0),
  heap: (name) =>
    turn(
      0,
      0,
      /Leg|Foot|Toe/.test(name) ? -Math.PI / 2 : /Left/.test(name) ? 0 : /Right/.test(name) ? Math.PI : Math.PI / 2,
    ),
};

/** Two seconds, in which it goes 82 units forward: the length of its leg. */
export function bvhText({ rest = 'T', order = 'ZXY', isZUp = false, heading = 0, unit = 1, isNamed = true } = {}) {
  const stage = turn(isZUp ? Math.PI / 2 : 0).multiply(turn(0, heading));
  const axesOf = (name) => (name ? RESTS[rest](name) : stage.clone().invert());
  const listed = [];
  function block([name, parent, offset]) {
    listed.push([name, parent]);
    const own = new Vector3(...offset).multiplyScalar(unit).applyQuaternion(axesOf(parent).invert());
    const channels = [
      ...(parent ? [] : ['Xposition', 'Yposition', 'Zposition']),
      ...[...order].map((axis) => `${axis}rotation`),
    ];
    const head = `${parent ? 'JOINT' : 'ROOT'} ${isNamed ? name : `j${listed.length}`}\n{\nOFFSET ${own.toArray().join(' ')}\nCHANNELS ${channels.length} ${channels.join(' ')}\n`;
    return `${head}${
      JOINTS.filter((joint) => joint[1] === name)
        .map(block)
        .join('') || 'End Site\n{\nOFFSET 0 0 0\n}\n'
    }}\n`;
  }
  const hierarchy = block(JOINTS[0]);
  const frames = Array.from({ length: 61 }, (_, frame) => {
    const place = new Vector3(30, 96, (82 * frame) / 60).multiplyScalar(unit).applyQuaternion(stage);
    const angles = listed.flatMap(([name, parent]) => {
      const local = axesOf(parent)
        .invert()
        .multiply(turnsAt(frame / 30)[name] ?? turn())
        .multiply(axesOf(name));
      const euler = new Euler().setFromQuaternion(local, order);
      return [...order].map((axis) => (euler[axis.toLowerCase()] * 180) / Math.PI);
    });
    return [...place.toArray(), ...angles].map((value) => value.toFixed(5)).join(' ');
  });
  return `HIERARCHY\n${hierarchy}MOTION\nFrames: 61\nFrame Time: 0.0333333\n${frames.join('\n')}\n`;
}

const SHIFT_JIS = { センター: '835a8393835e815b', 左足ＩＫ: '8db691ab8268826a', 頭: '93aa' };

/** `curve` is x1, y1, x2 and y2, out of 127. */
export function vmdFile(keys, { cameras = 0 } = {}) {
  const bytes = Buffer.alloc(54 + 111 * keys.length + 8 + 61 * cameras);
  bytes.write('Vocaloid Motion Data 0002');
  bytes.writeUInt32LE(keys.length, 50);
  for (const [
    i,
    { bone, frame, shift = [0, 0, 0], rotation = [0, 0, 0, 1], curve = [20, 20, 107, 107] },
  ] of keys.entries()) {
    const at = 54 + 111 * i;
    bytes.write(SHIFT_JIS[bone], at, 'hex');
    bytes.writeUInt32LE(frame, at + 15);
    for (const [k, value] of [...shift, ...rotation].entries()) bytes.writeFloatLE(value, at + 19 + 4 * k);
    for (let k = 0; k < 16; k++) bytes[at + 47 + 4 * k] = curve[k % 4];
  }
  bytes.writeUInt32LE(cameras, 58 + 111 * keys.length);
  return new Uint8Array(bytes);
}

export const boneMessage = (name: string, rotation: number[], position = [0, 0, 0]) => ({
  address: '/VMC/Ext/Bone/Pos',
  args: [name, ...[...position, ...rotation].map((value) => ({ type: 'float', value }))],
});

export const bundleOf = (...elements) => ({ oscType: 'bundle', timetag: [0, 1], elements });

export function packetOf(packet) {
  const { buffer, byteOffset, byteLength } = toBuffer(packet);
  return new Uint8Array(buffer, byteOffset, byteLength);
}
