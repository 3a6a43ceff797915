// Small avatars with no mesh, which open fast and hold values that are easy to work with by hand.
import { packGlb, unpackGlb } from './files.ts';
import { rigFile } from './rigs.ts';

const PLAIN = { stiffness: 1, gravityPower: 0.2, gravityDir: [0, -1, 0], dragForce: 0.4, hitRadius: 0.02 };

/** Springs of three nodes each, side by side under one root. `bone` leads from each node to the next. */
export function strands(version, springs, bone = [0, -0.2, 0]) {
  const nodes = springs.flatMap(({ name }, index) => [
    { name: `${name}_0`, parent: 0, translation: [0.2 * (index + 1), 0, 0] },
    { name: `${name}_1`, parent: 1 + 3 * index, translation: bone },
    { name: `${name}_2`, parent: 2 + 3 * index, translation: bone },
  ]);
  return rigFile(version, {
    nodes: [{ name: 'Root', translation: [0, 1, 0] }, ...nodes],
    springs: springs.map((spring, index) => ({
      ...PLAIN,
      ...spring,
      nodes: (version === '1.0' ? [1, 2, 3] : [1]).map((node) => node + 3 * index),
    })),
  });
}

const SPRINGS = [
  { name: 'Hair1', stiffness: 0.5, gravityPower: 0.1, dragForce: 0.2, hitRadius: 0.01 },
  { name: 'Hair2', stiffness: 1.5, gravityPower: 0.3, dragForce: 0.4, hitRadius: 0.03, gravityDir: [1, 0, 0] },
  { name: 'Tail', stiffness: 12, hitRadius: 0.003 },
];

export const HAIR_AND_TAIL_0 = strands('0.x', SPRINGS);

/** In 1.0 a chain's last joint is unused. One here has a stiffness that would spoil any mean that counted it. */
export const HAIR_AND_TAIL = (() => {
  const { json } = unpackGlb(strands('1.0', SPRINGS));
  json.extensions.VRMC_springBone.springs[0].joints[2].stiffness = 3.75;
  return packGlb(json);
})();
