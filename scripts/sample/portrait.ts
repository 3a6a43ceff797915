import type { Vector3 } from 'three';
import { at, smoothstep, vec } from './math.ts';
import { type Colour, gradient, mix, Picture } from './paint/image.ts';
import { MATERIALS, type Textures } from './paint/materials.ts';
import type { Part, Vertex } from './shape/surface.ts';

/** Drawn at twice the final size, then halved to smooth the edges. */
const SIZE = 512;
const [SPAN, CENTER_Y, TURN] = [0.42, 1.392, -0.2];
const LIGHT = vec(0.5, 0.5, 0.8).normalize();
const UP = vec(0, 1, 0);

/** From model space to pixels, with Z towards the viewer. */
function project(point: Vector3): Vector3 {
  const { x, y, z } = point.clone().applyAxisAngle(UP, TURN);
  return vec((0.5 + x / SPAN) * SIZE, (0.5 - (y - CENTER_Y) / SPAN) * SIZE, z);
}

const area = (a: Vector3, b: Vector3, x: number, y: number) => (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);

type Blend = (value: (vertex: Vertex) => number) => number;

/** A toon-shaded portrait of the parts, for the file's thumbnail. */
export function paintPortrait(parts: Part[], textures: Textures): Picture {
  const backdrop = gradient([0, 0x3b5f7c], [1, 0x6cb4bc]);
  const picture = new Picture(SIZE, (_, v) => backdrop(v));
  const depth = new Float32Array(SIZE * SIZE).fill(-Infinity);

  function draw(part: Part, swell: number, facing: number, colourAt: (blend: Blend) => Colour): void {
    const points = part.vertices.map(({ position, normal }) =>
      project(position.clone().addScaledVector(normal, swell)),
    );
    for (const [i, j, k] of part.triangles) {
      const [a, b, c] = [at(points, i), at(points, j), at(points, k)];
      const whole = area(a, b, c.x, c.y);
      if (whole * facing >= 0) continue;
      const [right, bottom] = [Math.min(Math.max(a.x, b.x, c.x), SIZE), Math.min(Math.max(a.y, b.y, c.y), SIZE)];
      for (let y = Math.max(Math.ceil(Math.min(a.y, b.y, c.y)), 0); y < bottom; y++) {
        for (let x = Math.max(Math.ceil(Math.min(a.x, b.x, c.x)), 0); x < right; x++) {
          const [u, v, w] = [area(b, c, x, y) / whole, area(c, a, x, y) / whole, area(a, b, x, y) / whole];
          const z = u * a.z + v * b.z + w * c.z;
          if (Math.min(u, v, w) < 0 || z <= at(depth, y * SIZE + x)) continue;
          depth[y * SIZE + x] = z;
          const blend: Blend = (value) =>
            u * value(at(part.vertices, i)) + v * value(at(part.vertices, j)) + w * value(at(part.vertices, k));
          picture.set(x, y, colourAt(blend));
        }
      }
    }
  }

  for (const part of parts) {
    const { texture, shade, shadowAt, outline, outlineWidth } = MATERIALS[part.material];
    draw(part, outlineWidth * 1.4, -1, () => outline);
    draw(part, 0, 1, (blend) => {
      const [u, v] = [blend(({ uv }) => uv[0]), blend(({ uv }) => uv[1])];
      const lit = textures[texture].sample(u, v);
      const shaded: Colour = [(lit[0] * shade[0]) / 255, (lit[1] * shade[1]) / 255, (lit[2] * shade[2]) / 255];
      const cosine = blend(({ normal }) => normal.dot(LIGHT));
      return mix(shaded, lit, smoothstep(cosine, shadowAt, shadowAt + 0.1));
    });
  }

  return new Picture(SIZE / 2, (u, v) => {
    const [x, y] = [Math.round(u * SIZE), Math.round(v * SIZE)];
    const row = (line: number) => mix(picture.get(x - 1, line), picture.get(x, line), 0.5);
    return mix(row(y - 1), row(y), 0.5);
  });
}
