import fc from 'fast-check';
import { Ray, Triangle, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { buildBvh, type PosedMesh, refit } from '../../src/mesh/bvh.ts';
import { Intersector } from '../../src/mesh/intersector.ts';
import { dice } from '../support/rigs.ts';

/** Nine numbers a triangle. The tree is built on `rest`, and then follows `posed`. */
function meshOf(posed: number[], rest = posed, leafSize = 3): PosedMesh {
  const triangles = new Uint32Array(posed.length / 9).map((_, t) => t);
  const corners = new Uint32Array(posed.length / 3).map((_, corner) => 3 * corner);
  const bones = Int32Array.from(triangles, (t) => t % 3);
  const bvh = buildBvh(triangles, corners, Float32Array.from(rest), bones, leafSize);
  const mesh = { bvh, points: Float32Array.from(posed), boxes: new Float32Array(3 * bvh.nodes.length) };
  refit(mesh);
  return mesh;
}

function crossings(a: PosedMesh, b: PosedMesh) {
  const found = [];
  new Intersector().forEach(a, b, (crossing) => found.push(structuredClone(crossing)));
  return found;
}

describe('through a right triangle on the floor, with legs of 4', () => {
  const floor = meshOf([0, 0, 0, 4, 0, 0, 0, 0, 4]);
  /** An upright triangle at x = 1, which is half as wide at the floor as at its base. */
  const fin = (from: number, to: number, lift = 0) =>
    meshOf([1, lift - 1, from, 1, lift - 1, to, 1, lift + 1, (from + to) / 2]);

  test('a small triangle crosses with its whole width, and the middle is found on both', () => {
    const [{ line, length, a, b }, ...others] = crossings(fin(0, 2), floor);
    expect(others).toEqual([]);
    expect(length).toBeCloseTo(1, 6);
    expect([line[2], line[5]].sort()).toEqual([0.5, 1.5]);
    expect([...line.subarray(6)]).toEqual([1, 0, 1]);
    expect([a.u, a.v, b.u, b.v]).toEqual([0.25, 0.5, 0.25, 0.25]);
  });

  test.each([
    ['hangs over the long edge', fin(1, 5), 1],
    ['is wider than the floor', fin(-20, 20), 3],
  ])('one that %s crosses only where both are', (_, mesh, length) => {
    expect(crossings(mesh, floor)).toMatchObject([{ length: expect.closeTo(length, 6) }]);
  });

  test.each([
    ['passes the plane beyond the long edge', fin(3, 5)],
    ['stays above', fin(0, 2, 1.5)],
    ['lies in the same plane', meshOf([1, 0, 1, 2, 0, 1, 1, 0, 2])],
    ['has no area', meshOf([1, -1, 1, 1, 1, 1, 1, 1, 1])],
    ['is missing', meshOf([])],
  ])('one that %s does not cross', (_, mesh) => {
    expect([...crossings(mesh, floor), ...crossings(floor, mesh)]).toEqual([]);
  });
});

describe('on random triangles', () => {
  function soup(seed: number, count: number): number[] {
    const { between } = dice(seed);
    return Array.from({ length: count }).flatMap(() => {
      const middle = [0, 1, 2].map(() => between(-1, 1));
      return Array.from({ length: 9 }, (_, i) => Math.fround(middle[i % 3] + between(-0.6, 0.6)));
    });
  }

  const trianglesOf = (points: number[]) =>
    Array.from({ length: points.length / 9 }, (_, t) =>
      new Triangle().setFromPointsAndIndices(
        [0, 3, 6].map((at) => new Vector3().fromArray(points, 9 * t + at)),
        0,
        1,
        2,
      ),
    );

  /** The points at which the edges of one triangle pierce another, by three.js. */
  function piercings({ a, b, c }: Triangle, other: Triangle): Vector3[] {
    return [a, b, c].flatMap((from, i) => {
      const edge = [b, c, a][i].clone().sub(from);
      const hit = new Ray(from, edge.clone().normalize()).intersectTriangle(
        other.a,
        other.b,
        other.c,
        false,
        new Vector3(),
      );
      return hit && hit.distanceTo(from) <= edge.length() ? hit : [];
    });
  }

  /** Each pair that crosses, and the length of its segment. */
  function everyPair(first: number[], second: number[]) {
    const others = trianglesOf(second);
    return trianglesOf(first).flatMap((own, s) =>
      others.flatMap((other, t) => {
        const ends = first === second && t <= s ? [] : [...piercings(own, other), ...piercings(other, own)];
        return ends.length === 2 ? [[`${s} ${t}`, expect.closeTo(ends[0].distanceTo(ends[1]), 6)]] : [];
      }),
    );
  }

  function forRandomMeshes(check: (seed: number, count: number, leafSize: number) => void) {
    const inputs = [fc.nat(1e6), fc.integer({ min: 1, max: 60 }), fc.integer({ min: 1, max: 5 })] as const;
    fc.assert(fc.property(...inputs, check), { seed: 1, numRuns: 60 });
  }

  test('finds what a test of every pair finds, however far the triangles have moved since the tree was built', () => {
    forRandomMeshes((seed, count, leafSize) => {
      const [first, second] = [soup(seed, count), soup(seed + 1, 40)];
      const found = crossings(meshOf(first, soup(seed + 2, count), leafSize), meshOf(second));
      const expected = everyPair(first, second);
      expect(found).toHaveLength(expected.length);
      expect(Object.fromEntries(found.map(({ a, b, length }) => [`${a.triangle} ${b.triangle}`, length]))).toEqual(
        Object.fromEntries(expected),
      );
    });
  });

  test('visits each pair of one mesh once', () => {
    forRandomMeshes((seed, count, leafSize) => {
      const points = soup(seed, count);
      const mesh = meshOf(points, points, leafSize);
      const pairs = crossings(mesh, mesh).map(({ a, b }) => [a.triangle, b.triangle].sort((s, t) => s - t).join(' '));
      expect(pairs.sort()).toEqual(
        everyPair(points, points)
          .map(([pair]) => pair)
          .sort(),
      );
    });
  });
});
