import { openDocument } from '../../src/vrm/document.ts';
import { rigFile } from './rigs.ts';

const PANELS = { Front: [0, 0.1], Side: [0.1, 0], Back: [0, -0.1] };

/** Six panels of two bones on the thighs, named as VRoid Studio does. The right shin is scaled. */
export function thighSkirt(version, { listings = 1, bare = false } = {}) {
  const facing = version === '1.0' ? 1 : -1;
  const nodes = [];
  const grow = (name, parent, [x, y, z], rest = {}) =>
    nodes.push({ name, parent, translation: [x * facing, y, z * facing], ...rest }) - 1;
  const humanBones = { hips: grow('Hips', grow('Root', -1, [0, 0, 0]), [0, 0.9, 0]) };
  const [lines, groups] = [[], []];
  for (const [side, letter, x] of [['left', 'L', 1] as const, ['right', 'R', -1] as const]) {
    const thigh = grow(`${letter}_Thigh`, humanBones.hips, [0.08 * x, -0.04, 0]);
    for (const [panel, [out, forward]] of Object.entries(PANELS)) {
      const name = `J_Sec_${letter}_Skirt${panel}`;
      const line = [grow(`${name}1`, thigh, [out * x, -0.03, forward])];
      line.push(grow(`${name}2`, line[0], [0.2 * out * x, -0.12, 0.2 * forward]));
      if (version === '1.0') line.push(grow(`${name}2_end`, line[1], [0, -0.07, 0]));
      lines.push(line);
    }
    humanBones[`${side}UpperLeg`] = thigh;
    humanBones[`${side}LowerLeg`] = grow(`${letter}_Shin`, thigh, [0, -0.4, 0], x < 0 ? { scale: [2, 2, 2] } : {});
    groups.push([{ node: thigh, sphere: { offset: [0, -0.2, 0], radius: 0.06 } }]);
  }
  const values = { stiffness: 0.5, gravityPower: 0, gravityDir: [0, -1, 0], dragForce: 0.3, hitRadius: 0.02 };
  const members = version === '1.0' ? lines : Array(listings).fill(lines.map(([root]) => root));
  const springs = bare ? [] : members.map((own) => ({ name: 'Skirt', nodes: own, groups: [0, 1], ...values }));
  return openDocument(rigFile(version, { nodes, springs, groups: bare ? [] : groups, humanBones }));
}
