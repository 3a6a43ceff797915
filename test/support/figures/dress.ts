// A figure's swinging parts: hair, skirt and tail.
import type { Vector3 } from 'three';
import type { Values } from '../../../src/vrm/rig.ts';
import type { bodyOf } from './body.ts';
import type { Build } from './build.ts';
import { addGrid, depthInShape, type Mesh, ring, steps, v, type Weights } from './shapes.ts';

/** Adds the chains' bones to the body's. Everything but the roots rests outside the body. */
export function dress(build: Build, { bones, shapes, index, place }: ReturnType<typeof bodyOf>) {
  const { head = 1, legs = 1, skirt } = build;
  const mesh: Mesh = { points: [], weights: [], corners: [] };
  const chains: { name: string; nodes: number[]; values: Values }[] = [];
  const solid = shapes.filter(({ bone }) => !/LowerArm|Hand/.test(bone));
  const cleared = (point: Vector3, way: Vector3, gap: number) => {
    while (solid.some((shape) => depthInShape(shape, point) > -gap)) point.addScaledVector(way, 0.004);
    return point;
  };
  function chain(name: string, parent: string, path: Vector3[], values: Values) {
    const label = `${name}${chains.filter((other) => other.name === name).length + 1}`;
    const nodes = path.map(
      (at, i) => bones.push({ name: `${label}_${i}`, parent: i ? bones.length - 1 : index(parent), at }) - 1,
    );
    chains.push({ name, nodes, values });
    const line = [index(parent), ...nodes.slice(0, -1), nodes[nodes.length - 2]];
    // Three rows of vertices to a bone. A row at a joint is shared by the bones that meet there.
    return steps(3 * path.length - 2, (row) => {
      const [i, third] = [Math.floor(row / 3), row % 3];
      const weights: Weights = third
        ? [[line[i + 1], 1]]
        : [
            [line[i], 0.5],
            [line[i + 1], 0.5],
          ];
      return { at: path[i].clone().lerp(path[i + 1] ?? path[i], third / 3), weights };
    });
  }
  function strand(rows: ReturnType<typeof chain>, across: Vector3, width: number, isTube: boolean) {
    const points = rows.map(({ at }, i) => {
      const half = width * (1 - 0.7 * (i / rows.length) ** 3);
      const axis = rows[Math.min(i + 1, rows.length - 1)].at.clone().sub(rows[Math.max(0, i - 1)].at);
      return isTube
        ? ring(at, axis, 0.6 * half, 6)
        : steps(4, (k) => at.clone().addScaledVector(across, half * (k / 1.5 - 1)));
    });
    addGrid(mesh, points, isTube, (_, row) => rows[row].weights);
  }
  const skull = place('head')
    .clone()
    .add(v(0, 0.09 * head, 0.005));
  function hair(name: string, angle: number, drop: number, joints: number, values: Values) {
    const out = v(Math.sin(angle), 0, Math.cos(angle));
    const path = [
      skull
        .clone()
        .addScaledVector(out, 0.06 * head)
        .add(v(0, 0.06 * head)),
    ];
    path.push(cleared(skull.clone().add(v(0, 0.035 * head)), out, 0.022));
    for (let i = 0; i < joints; i++)
      path.push(cleared(path[i + 1].clone().add(v(0, -drop / joints)), v(0, 0, Math.sign(out.z)), 0.025));
    const rows = chain(name, 'head', path.slice(1), values);
    const root = [0, 0.5].map((t) => ({ at: path[0].clone().lerp(path[1], t), weights: rows[0].weights }));
    strand([...root, ...rows], v(out.z, 0, -out.x), 0.02 * head ** 0.7, build.hair === 'tubes');
  }
  const fall = (to: string) => skull.y - place(to).y;
  for (const turn of [-1.05, -0.7, -0.35, 0, 0.35, 0.7, 1.05])
    hair('HairBack', Math.PI + turn, fall('spine'), 6, {
      stiffness: 0.6,
      dragForce: 0.4,
      gravityPower: 0.1,
      hitRadius: 0.012,
    });
  for (const angle of [-1.15, 1.15])
    hair('HairSide', angle, fall('chest'), 5, { stiffness: 0.75, dragForce: 0.4, gravityPower: 0.05, hitRadius: 0.01 });
  for (const angle of build.bangs ? [-0.4, 0, 0.4] : [])
    hair('HairFront', angle, 0.06 * head, 2, { stiffness: 1.2, dragForce: 0.5, gravityPower: 0, hitRadius: 0.008 });
  if (skirt) {
    const joints = skirt.length > 0.6 ? 5 : 3;
    const lines = steps(skirt.chains, (i) => {
      const angle = (2 * Math.PI * (i + 0.5)) / skirt.chains;
      const out = v(Math.sin(angle), 0, Math.cos(angle));
      const gap = 0.015 + 0.15 * (1 / Math.cos(Math.PI / skirt.chains) - 1);
      const path = [cleared(place('hips').clone().add(v(0, 0.03)), out, gap)];
      const drop = (0.78 * legs * skirt.length) / joints;
      for (let k = 0; k < joints; k++)
        path.push(
          cleared(
            path[k]
              .clone()
              .add(v(0, -drop))
              .addScaledVector(out, 0.2 * drop),
            out,
            gap + 0.008,
          ),
        );
      return chain('Skirt', 'hips', path, { stiffness: 0.5, dragForce: 0.2, gravityPower: 0.03, hitRadius: 0.015 });
    });
    const between = (row: number, column: number) =>
      [0, 1].map((next) => lines[(Math.floor(column / 4) + next) % lines.length][row]);
    const rows = lines[0].map((_, row) =>
      steps(4 * lines.length, (column) => {
        const [a, b] = between(row, column);
        return a.at.clone().lerp(b.at, (column % 4) / 4);
      }),
    );
    addGrid(mesh, rows, true, (_, row, column) =>
      between(row, column).flatMap(({ weights }, next) =>
        weights.map(([node, weight]): Weights[0] => [node, weight * Math.abs(1 - next - (column % 4) / 4)]),
      ),
    );
  }
  if (build.tail) {
    const root = cleared(place('hips').clone().add(v(0, -0.03)), v(0, 0, -1), -0.01);
    const path = steps(6, (i) => root.clone().add(v(0, -0.012 * i * i * legs - 0.03 * i, -0.07 * Math.sqrt(i))));
    strand(
      chain('Tail', 'hips', path, { stiffness: 0.5, dragForce: 0.3, gravityPower: 0.2, hitRadius: 0.02 }),
      v(1, 0),
      0.04,
      true,
    );
  }
  return { mesh, chains };
}
