import { SplineCurve, Vector2 } from 'three';
import { at, clamp, range } from '../math.ts';
import { type Colour, mix, type Picture } from './image.ts';

export type Spot = readonly [number, number];

/** A region: its bounds, and the signed distance to its edge, which is negative inside. */
export interface Shape {
  min: Spot;
  max: Spot;
  distance: (x: number, y: number) => number;
}

export const ellipse = (cx: number, cy: number, rx: number, ry: number): Shape => ({
  min: [cx - rx, cy - ry],
  max: [cx + rx, cy + ry],
  distance: (x, y) => (Math.hypot((x - cx) / rx, (y - cy) / ry) - 1) * Math.min(rx, ry),
});

/** Points along a smooth curve through the spots. */
export const curve = (...spots: Spot[]): Spot[] =>
  new SplineCurve(spots.map(([x, y]) => new Vector2(x, y))).getPoints(spots.length * 5).map(({ x, y }) => [x, y]);

export function polygon(spots: Spot[]): Shape {
  const [xs, ys] = [spots.map(([x]) => x), spots.map(([, y]) => y)];
  const edges = spots.map(([x, y], index) => {
    const next = at(spots, (index + 1) % spots.length);
    return { x, y, dx: next[0] - x, dy: next[1] - y };
  });
  return {
    min: [Math.min(...xs), Math.min(...ys)],
    max: [Math.max(...xs), Math.max(...ys)],
    distance(px, py) {
      let nearest = Infinity;
      let inside = false;
      for (const { x, y, dx, dy } of edges) {
        const t = clamp(((px - x) * dx + (py - y) * dy) / (dx * dx + dy * dy || 1), 0, 1);
        nearest = Math.min(nearest, (px - x - t * dx) ** 2 + (py - y - t * dy) ** 2);
        if (y > py !== y + dy > py && px < x + ((py - y) / dy) * dx) inside = !inside;
      }
      return Math.sqrt(nearest) * (inside ? -1 : 1);
    },
  };
}

/** A pen stroke through the spots, `width` wide in the middle and pointed at both ends. */
export function stroke(width: number, ...spots: Spot[]): Shape {
  const line = curve(...spots);
  const last = line.length - 1;
  const edge = (sign: number) =>
    range(line.length).map((index): Spot => {
      const [before, [x, y], after] = [
        at(line, Math.max(index - 1, 0)),
        at(line, index),
        at(line, Math.min(index + 1, last)),
      ];
      const [dx, dy] = [after[0] - before[0], after[1] - before[1]];
      const reach = (sign * width * Math.sqrt(Math.abs(Math.sin((index / last) * Math.PI)))) / 2 / Math.hypot(dx, dy);
      return [x - dy * reach, y + dx * reach];
    });
  return polygon([...edge(1), ...edge(-1).reverse()]);
}

export const within = (shape: Shape, mask: Shape): Shape => ({
  ...shape,
  distance: (x, y) => Math.max(shape.distance(x, y), mask.distance(x, y)),
});

export type Brush = (shape: Shape, paint: Colour | ((y: number) => Colour), opacity?: number, feather?: number) => void;

/** A brush whose drawing space has Y up, `scale` pixels to the unit, and its origin at the pixel `origin`. */
export function brush(picture: Picture, origin: Spot, scale: number, flip = 1): Brush {
  return (shape, paint, opacity = 1, feather = 1 / scale) => {
    const columns = [shape.min[0], shape.max[0]].map((x) => Math.round(origin[0] + x * flip * scale));
    const [top, bottom] = [origin[1] - shape.max[1] * scale, origin[1] - shape.min[1] * scale];
    for (let row = Math.floor(top) - 1; row <= bottom + 1; row++) {
      const y = (origin[1] - row - 0.5) / scale;
      const colour = typeof paint === 'function' ? paint(y) : paint;
      for (let column = Math.min(...columns) - 1; column <= Math.max(...columns) + 1; column++) {
        const cover = clamp(-shape.distance(((column + 0.5 - origin[0]) / scale) * flip, y) / feather, 0, 1);
        if (cover > 0) picture.set(column, row, mix(picture.get(column, row), colour, cover * opacity));
      }
    }
  };
}
