// What the original file decides for every fit of it: which mesh swings, what is tucked in, and where the hem is.

import { Triangle, Vector3 } from 'three';
import { readMaterials } from './alpha.ts';
import { type Avatar, loadAvatar, placeOf } from './avatar.ts';
import { sortIntoParts } from './parts.ts';
import { type Face, Surface } from './surface.ts';
import { Tree } from './tree.ts';

/** Metres. A line is tested for alpha and for visibility once in each piece of at most this length. */
const PIECE = 0.015;
/** A point is seen if this many views are clear. One alone is a glimpse down a crevice. */
const CLEAR_VIEWS = 2;
const MOST_COVERED = 200;

function ring(count: number, elevation: number, firstTurn: number): Vector3[] {
  return Array.from({ length: count }, (_, i) =>
    new Vector3().setFromSphericalCoords(1, Math.PI / 2 - elevation, firstTurn + (2 * Math.PI * i) / count),
  );
}

/** Toward eight level cameras around the figure, and four that look down at 45°. None looks up a skirt. */
const LEVEL = ring(8, 0, 0);
const VIEWS = [...LEVEL, ...ring(4, Math.PI / 4, Math.PI / 4)];

function isSeen(point: Vector3, past: Tree): boolean {
  let clear = 0;
  return VIEWS.some((view) => !past.hides(point, view) && ++clear === CLEAR_VIEWS);
}

/** Midway between the tops of the thighs, in body space. */
function hipJointOf({ bones, toBody }: Avatar): Vector3 {
  return placeOf(bones, 'leftUpperLeg').lerp(placeOf(bones, 'rightUpperLeg'), 0.5).applyMatrix4(toBody);
}

export async function loadSubject(original: Uint8Array) {
  const modelled = await loadAvatar(original);
  const surface = new Surface(modelled, readMaterials(original));
  const { parts, swingingVertices, skirtVertices, areJoined } = sortIntoParts(modelled, surface);
  const pointOf = (vertex: number) => new Vector3().fromArray(surface.points, 3 * vertex);

  const [hair, skirt, other, body, arms, stillHair, everything] = [
    ...[parts.hair, parts.skirt, parts.other, parts.body, parts.arms, parts.stillHair],
    surface.faces,
  ].map((faces) => new Tree(surface, faces));

  /** Gives a function that finds the metres of visible line along which the trees of each pair cross. */
  function lineBetween(...pairs: [Tree, Tree][]): () => number {
    // Two faces are tucked in if each is part of such a crossing in the modelled pose.
    const tucked = new Set<Face>();
    for (const [one, two] of pairs) one.cross(two, areJoined, (a, b) => tucked.add(a).add(b));
    const skip = (a: Face, b: Face) => (tucked.has(a) && tucked.has(b)) || areJoined(a, b);
    const point = new Vector3();
    return () => {
      let metres = 0;
      for (const [one, two] of pairs) {
        one.cross(two, skip, (a, b, line) => {
          const pieces = Math.ceil(line.distance() / PIECE);
          for (let piece = 0; piece < pieces; piece++) {
            line.at((piece + 0.5) / pieces, point);
            const counts = surface.isDrawnAt(a, point) && surface.isDrawnAt(b, point) && isSeen(point, everything);
            if (counts) metres += line.distance() / pieces;
          }
        });
      }
      return metres;
    };
  }

  // A lifted skirt may fold, so all of its front that hangs below the hip joint counts as hem.
  const hipJoint = hipJointOf(modelled);
  const hem = skirtVertices.filter((vertex) => pointOf(vertex).y < hipJoint.y && pointOf(vertex).z > hipJoint.z);

  // Every so many of the faces that only the skirt hides from the level cameras stand for them all.
  const [triangle, middle, normal] = [new Triangle(), new Vector3(), new Vector3()];
  function viewsOf(face: Face, past: Tree): number {
    surface.triangleOf(face, triangle).getMidpoint(middle);
    triangle.getNormal(normal);
    return LEVEL.filter((view) => normal.dot(view) > 0 && !past.hides(middle, view)).length;
  }
  const isLow = ({ corners }: Face) => pointOf(corners[0]).y < hipJoint.y + 0.1;
  const under = parts.skirt.length > 0 ? parts.body.filter(isLow) : [];
  const covered = under.filter(
    (face) => viewsOf(face, body) > 0 && viewsOf(face, skirt) === 0 && surface.isDrawnAt(face, middle),
  );
  const every = Math.ceil(covered.length / MOST_COVERED);
  const watched = covered
    .filter((_, i) => i % every === 0)
    .map((face) => ({ face, area: every * surface.triangleOf(face, triangle).getArea() }));

  const lengthOf = ([a, b]: number[]) => pointOf(a).distanceTo(pointOf(b));
  const edges = [...parts.skirt, ...parts.hair, ...parts.other]
    .flatMap(({ corners: [a, b, c] }) => [
      [a, b],
      [b, c],
      [c, a],
    ])
    .map((edge) => ({ edge, longest: 1.5 * Math.max(lengthOf(edge), 0.002) }));

  return {
    surface,
    skirtVertices: new Set(skirtVertices),
    bared: () => watched.reduce((sum, { face, area }) => sum + (area * viewsOf(face, everything)) / LEVEL.length, 0),
    stretch: () => edges.filter(({ edge, longest }) => lengthOf(edge) > longest).length / (edges.length || 1),
    swingingVertices,
    pointOf,
    /** Takes on an avatar's present pose, with the weights of `skinned`. The functions below measure that pose, in metres. */
    follow(avatar: Avatar, skinned: Surface) {
      skinned.skin(avatar, surface.points);
      for (const tree of [hair, skirt, other, body, arms, stillHair, everything]) tree.refit();
    },
    cut: lineBetween([hair, body], [skirt, body], [other, body], [skirt, stillHair], [other, stillHair]),
    armsCut: lineBetween([hair, arms], [skirt, arms], [other, arms]),
    tangle: lineBetween([skirt, skirt]),
    rise(avatar: Avatar) {
      const { y } = hipJointOf(avatar);
      return hem.reduce((most, vertex) => Math.max(most, pointOf(vertex).y - y), 0);
    },
    isInsideBody: (vertex: number) => VIEWS.every((view) => body.hides(pointOf(vertex), view)),
  };
}
