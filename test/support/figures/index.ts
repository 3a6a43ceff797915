// Skinned humanoids of several builds, whose bodies are made of shapes with a known distance function.
import type { Vec3 } from '../../../src/util/math.ts';
import { bodyOf } from './body.ts';
import type { Build } from './build.ts';
import { buildFigure } from './file.ts';
import { depthInShape, v } from './shapes.ts';

export { buildFigure };

/**
 * The body at rest, as a function from a point in the file's space to its metres of depth, negative outside. Where
 * shapes overlap it gives the deepest one's, and the way out may be longer than that.
 */
export function exactDepth(build: Build): (point: Vec3) => number {
  const { shapes, top } = bodyOf(build);
  const [scale, facing] = [build.height / top, build.version === '1.0' ? 1 : -1];
  return ([x, y, z]) =>
    scale * Math.max(...shapes.map((shape) => depthInShape(shape, v(x * facing, y, z * facing).divideScalar(scale))));
}

const BUILDS: Record<string, Build> = {
  slim: {
    version: '1.0',
    height: 1.6,
    hair: 'cards',
    bangs: true,
    skirt: { chains: 12, length: 0.4 },
    center: true,
    clothes: true,
  },
  stout: {
    version: '0.x',
    height: 1.7,
    girth: 1.6,
    hair: 'tubes',
    skirt: { chains: 8, length: 0.8 },
    clothes: true,
    sharedMesh: true,
  },
  chibi: {
    version: '0.x',
    height: 0.5,
    girth: 1.2,
    head: 2.4,
    legs: 0.55,
    hair: 'cards',
    bangs: true,
    tail: true,
    center: true,
    colliders: true,
  },
  giant: {
    version: '1.0',
    height: 5,
    girth: 1.25,
    head: 0.9,
    hair: 'tubes',
    tail: true,
    faces: 'doubled',
    sharedMesh: true,
  },
  scaled: {
    version: '1.0',
    height: 1.5,
    armatureScale: 0.01,
    hair: 'cards',
    skirt: { chains: 6, length: 0.45 },
    center: true,
  },
  turned: {
    version: '1.0',
    height: 1.8,
    legs: 1.1,
    turnedBones: true,
    hair: 'tubes',
    skirt: { chains: 10, length: 0.85 },
    colliders: true,
    clothes: true,
  },
};

export const FIGURES = Object.entries(BUILDS).map(([name, options]) => ({
  name,
  options,
  build: () => buildFigure(options),
}));
