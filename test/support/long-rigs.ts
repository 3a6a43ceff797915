// Rigs whose plans could grow with the square of their size.
import type { NodeSketch, Sketch } from './rigs.ts';

const range = (count: number) => [...Array(count).keys()];
const VALUES = { stiffness: 0.5, dragForce: 0.3, gravityPower: 0.5, hitRadius: 0.01 };

/** Lines of nodes, each with a spring on every second bone, and a collider at its end that they all use. */
export function strungLines(lines: number, length: number): Sketch {
  const start = (line: number) => 1 + line * length;
  const node = (line: number, i: number): NodeSketch => ({
    parent: i && start(line) + i - 1,
    translation: [0.05, -0.01, 0],
  });
  return {
    nodes: [{}, ...range(lines).flatMap((line) => range(length).map((i) => node(line, i)))],
    groups: range(lines).map((line) => [
      { node: start(line + 1) - 1, sphere: { offset: [-0.4, 0, 0.05], radius: 0.15 } },
    ]),
    springs: range(lines).flatMap((line) =>
      range(length >> 1).map((i) => ({ nodes: [0, 1].map((k) => start(line) + 2 * i + k), groups: [line], ...VALUES })),
    ),
  };
}

/** One bone that is in every spring, and carries as many other nodes. */
export function sharedBone(springs: number): Sketch {
  return {
    nodes: [{}, { parent: 0 }, ...range(springs).map((): NodeSketch => ({ parent: 1, translation: [0, -0.1, 0] }))],
    springs: range(springs).map(() => ({ nodes: [1, 2], ...VALUES })),
  };
}
