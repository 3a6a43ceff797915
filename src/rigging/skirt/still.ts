// Finds a garment round the legs that has no bones, from level slices through the mesh. Trousers part into a loop round
// each leg, and a skirt goes on round both. Places are in body space and metres.

import { opacityOf } from '../../mesh/opacity.ts';
import { perSkin, type Skin } from '../../mesh/skin.ts';
import { cornersAt, pointAt, restPositions } from '../../mesh/surface.ts';
import { piecesOf, weldsOf } from '../../mesh/welds.ts';
import { bodyOf } from '../../sim/body.ts';
import { groupBy, spreadOf, sumBy } from '../../util/arrays.ts';
import { DisjointSets } from '../../util/disjoint-sets.ts';
import { clamp, distance, lerp, meanOf, transformPoint, type Vec3 } from '../../util/math.ts';
import { isBone, isOnArm, mainBoneOf } from '../../vrm/humanoid.ts';
import { bodyBones, SIDES } from '../../vrm/skeleton.ts';
import { STILL } from './parameters.ts';
import { polarOf } from './polar.ts';

export interface StillSkirt {
  /** Welded vertices. */
  vertices: Set<number>;
  /** The connected pieces that hold legs too. */
  withLegs: Set<number>;
  /** It may otherwise be a shirt's hem, armour or a robot's trunk. */
  isSure: boolean;
}

/** One connected line in a slice. */
interface Contour {
  /** Below the hip joints. */
  depth: number;
  /** The welded vertices nearest to it, and one that lies under it. */
  vertices: number[];
  under: number;
  isLeg: boolean;
  /** The sectors round the body's axis in which it is drawn, and the area of the box that holds it. */
  sectors: Set<number>;
  area: number;
}

const [SLICES, SECTORS] = [48, 24];

const sectorsOf = (points: Vec3[], middle: Vec3, count = SECTORS) =>
  new Set(points.map((point) => Math.floor(count * polarOf(point, middle).turn)));
const coverOf = (contours: Contour[]) => new Set(contours.flatMap(({ sectors }) => [...sectors])).size / SECTORS;

/** The mesh below the chest, apart from what the head and the arms carry. */
function lowerMeshOf({ source, rig, surface }: Skin) {
  const [body, welds, rest] = [bodyOf(rig), weldsOf(source), restPositions(source)];
  const legs = SIDES.map((side) =>
    ['UpperLeg', 'LowerLeg', 'Foot'].flatMap((part) => [body.positionOf(side + part) ?? []]),
  );
  if (legs.flat().some(({ length }) => length === 0)) return undefined;
  const boneOf = (vertex: number) =>
    mainBoneOf(bodyBones(rig.skeleton)[surface.bones[surface.slots[4 * vertex]].node] ?? '');
  const isLow = Array.from(welds, (_, vertex) => !isOnArm(boneOf(vertex)) && boneOf(vertex) !== 'head');
  const triangles = Array.from({ length: surface.triangles.length / 3 }, (_, index) => ({
    index,
    corners: cornersAt(surface.triangles, index).map((vertex) => welds[vertex]),
  })).filter(({ corners }) => corners.every((vertex) => isLow[vertex]));
  const places = Array.from(welds, (_, vertex) => transformPoint(body.toBody, pointAt(rest, vertex)));
  const [[left], [right]] = legs as Vec3[][];
  return {
    source,
    metre: body.metre,
    legs: legs as Vec3[][],
    middle: lerp(left, right, 0.5),
    triangles,
    places,
    boneOf,
  };
}

type LowerMesh = NonNullable<ReturnType<typeof lowerMeshOf>>;

/** Whether a line is a round loop, on one side of the body and about that side's leg. */
function isLegLoop({ legs, middle, metre }: LowerMesh, points: Vec3[]): boolean {
  const center = meanOf(points);
  const [hip, knee, ankle] = legs[center[0] > middle[0] ? 0 : 1];
  const [from, to] = center[1] > knee[1] ? [hip, knee] : [knee, ankle];
  const axis = lerp(from, to, clamp((from[1] - center[1]) / (from[1] - to[1]), 0, 1));
  const radii = spreadOf(points.map((point) => distance(point, center)));
  const isOnOneSide = Math.abs(center[0] - middle[0]) > STILL.offMiddle * radii.mean;
  const isRound = sectorsOf(points, center, 8).size === 8 && radii.min > STILL.round * radii.max;
  return isOnOneSide && isRound && distance(center, axis) < radii.mean + STILL.offAxis * metre;
}

function slice(mesh: LowerMesh, depth: number, cut: LowerMesh['triangles']): Contour[] {
  const { source, places, middle, metre } = mesh;
  const level = middle[1] - depth;
  const [ids, lines] = [new Map<number, number>(), new DisjointSets(2 * cut.length)];
  const segments = cut.map(({ index, corners }) => {
    const ends = corners.flatMap((a, k) => {
      const [low, high] = [a, corners[(k + 1) % 3]].sort((x, y) => places[x][1] - places[y][1]);
      if (!(places[low][1] < level && places[high][1] >= level)) return [];
      const [key, share] = [low * places.length + high, (level - places[low][1]) / (places[high][1] - places[low][1])];
      if (!ids.has(key)) ids.set(key, ids.size);
      return {
        id: ids.get(key) as number,
        low,
        nearer: share < 0.5 ? low : high,
        point: lerp(places[low], places[high], share),
      };
    });
    lines.join(ends[0].id, ends[1].id);
    const steps = clamp(Math.ceil(distance(ends[0].point, ends[1].point) / (STILL.step * metre)), 1, SLICES);
    const points = Array.from({ length: steps }, (_, i) => lerp(ends[0].point, ends[1].point, (i + 0.5) / steps));
    return { ends, points, isDrawn: opacityOf(source).isAnyDrawn(index) };
  });
  return [...groupBy(segments, ({ ends }) => lines.find(ends[0].id)).values()].map((own) => {
    const points = own.flatMap((segment) => segment.points);
    const [across, along] = [0, 2].map((axis) => spreadOf(points.map((point) => point[axis])));
    return {
      depth,
      vertices: own.flatMap(({ ends }) => ends.map(({ nearer }) => nearer)),
      under: own[0].ends[0].low,
      isLeg: isLegLoop(mesh, points),
      sectors: sectorsOf(
        own.flatMap((segment) => (segment.isDrawn ? segment.points : [])),
        middle,
      ),
      area: (across.max - across.min) * (along.max - along.min),
    };
  });
}

function contoursOf(mesh: LowerMesh): Contour[] {
  const { places, middle, legs, triangles } = mesh;
  const step = (middle[1] - legs[0][2][1]) / SLICES;
  const cuts = Array.from({ length: step > 0 ? SLICES : 0 }, (): LowerMesh['triangles'] => []);
  for (const triangle of triangles) {
    const { min, max } = spreadOf(triangle.corners.map((vertex) => places[vertex][1]));
    for (
      let i = Math.max(0, Math.floor((middle[1] - max) / step) - 1);
      i < cuts.length && middle[1] - (i + 1) * step > min;
      i++
    )
      if (middle[1] - (i + 1) * step <= max) cuts[i].push(triangle);
  }
  return cuts.flatMap((cut, i) => slice(mesh, (i + 1) * step, cut));
}

/** Whether it is about as wide at its lower end as anywhere, as a skirt is and a belly or a pair of briefs is not. */
function isBlunt(wide: Contour[]): boolean {
  const { max: drop } = spreadOf(wide.map(({ depth }) => depth));
  const widest = (some: Contour[]) => spreadOf(some.map(({ area }) => area)).max;
  return widest(wide.filter(({ depth }) => depth >= STILL.lowerEnd * drop)) > STILL.blunt * widest(wide);
}

/** The cloth among the contours of one piece of mesh below the hip joints. */
function clothIn(mesh: LowerMesh, contours: Contour[], vertices: number[]): { cloth: Contour[]; isSure: boolean } {
  const { places, middle, legs, metre } = mesh;
  const [loops, loose] = [true, false].map((wanted) => contours.filter(({ isLeg }) => isLeg === wanted));
  const wide = loose.filter((contour) => coverOf([contour]) >= STILL.cover);
  if (loops.length === 0 && !vertices.some((vertex) => isBone(mesh.boneOf(vertex), 'foot', 'toes'))) {
    const hangs = vertices.some((vertex) => places[vertex][1] > middle[1] - STILL.hangsFrom * metre) || wide.length > 0;
    const radii = spreadOf(vertices.map((vertex) => polarOf(places[vertex], middle).radius));
    const closesUnder = radii.min < STILL.between * radii.max;
    return { cloth: hangs && !(closesUnder && !isBlunt(wide)) ? loose : [], isSure: true };
  }
  // It is one mesh with the legs, which either go on inside it or come out of its underside.
  const crotch = spreadOf(loops.map(({ depth }) => depth)).min;
  const outside = wide.filter(({ depth }) => depth > crotch);
  if (outside.length > 1 || wide.length === 0 || !isBlunt(wide))
    return { cloth: outside.length > 1 ? outside : [], isSure: true };
  const width =
    spreadOf(wide.map(({ area }) => area)).max / sumBy(loops, ({ depth, area }) => (depth === crotch ? area : 0));
  const isLow = crotch > STILL.lowCrotch * distance(legs[0][0], legs[0][1]);
  return { cloth: isLow || width > STILL.wider ? wide : [], isSure: width > (isLow ? STILL.widerIfLow : STILL.wider) };
}

/** The cloth's vertices, in a piece that holds legs too. Each goes with the nearer of the two along the mesh. */
function partFromLegs(mesh: LowerMesh, neighbours: number[][], cloth: Contour[], others: Contour[]): number[] {
  const isCloth = new Map(
    [...others, ...cloth].flatMap((each) => each.vertices.map((vertex) => [vertex, cloth.includes(each)] as const)),
  );
  const highest = mesh.middle[1] - spreadOf(cloth.map(({ depth }) => depth)).min;
  for (const [vertex, own] of isCloth)
    for (const next of neighbours[vertex])
      if (!isCloth.has(next) && mesh.places[next][1] < highest) isCloth.set(next, own);
  return [...isCloth.keys()].filter((vertex) => isCloth.get(vertex));
}

export const stillSkirtOf = perSkin((skin): StillSkirt | undefined => {
  const mesh = lowerMeshOf(skin);
  if (!mesh) return undefined;
  const { places, middle, metre, source } = mesh;
  const [neighbours, below] = [places.map((): number[] => []), new DisjointSets(places.length)];
  for (const { corners } of mesh.triangles)
    for (const [k, vertex] of corners.entries()) {
      const next = corners[(k + 1) % 3];
      neighbours[vertex].push(next);
      neighbours[next].push(vertex);
      // A long edge that starts above the hip joints still joins what lies under them.
      if (corners.some((corner) => places[corner][1] < middle[1])) below.join(vertex, next);
    }
  const verticesIn = groupBy(places.keys(), (vertex) => below.find(vertex));
  const all = [...groupBy(contoursOf(mesh), ({ under }) => below.find(under))].map(([piece, contours]) => {
    const vertices = verticesIn.get(piece) ?? [];
    const hasLegs = contours.some(({ isLeg }) => isLeg);
    return { ...clothIn(mesh, contours, vertices), contours, vertices, hasLegs };
  });
  const hanging = all.filter(({ cloth }) =>
    cloth.some(({ depth, sectors }) => depth > STILL.leastDrop * metre && sectors.size > 0),
  );
  // It is one piece, or else a coat's two halves, or else many panels.
  const choices = [STILL.cover, STILL.half, 0].map((least) => hanging.filter(({ cloth }) => coverOf(cloth) >= least));
  const found = choices.find((some) => coverOf(some.flatMap(({ cloth }) => cloth)) >= STILL.cover);
  if (!found) return undefined;

  const vertices = new Set(
    found.flatMap(({ cloth, contours, vertices: own, hasLegs }) =>
      hasLegs
        ? partFromLegs(
            mesh,
            neighbours,
            cloth,
            contours.filter((each) => !cloth.includes(each)),
          )
        : own,
    ),
  );
  // It goes on up to the waist. What turns down again from there is the body inside it.
  for (const vertex of vertices)
    for (const next of neighbours[vertex])
      if (places[next][1] > places[vertex][1] && places[next][1] < middle[1] + STILL.waist * metre) vertices.add(next);
  const pieces = piecesOf(source);
  const own = new Set([...vertices].map((vertex) => pieces.find(vertex)));
  const whole = [...places.keys()].filter((vertex) => own.has(pieces.find(vertex)));
  const isRigidTrunk =
    new Set(whole.map(mesh.boneOf)).size === 1 &&
    whole.some((vertex) => places[vertex][1] > middle[1] + STILL.waist * metre);
  const drop = spreadOf(
    found.flatMap(({ cloth }) => cloth.flatMap(({ depth, sectors }) => (sectors.size > 0 ? depth : []))),
  ).max;
  return {
    vertices,
    withLegs: new Set(all.flatMap(({ hasLegs, vertices: [first] }) => (hasLegs ? pieces.find(first) : []))),
    isSure:
      found !== choices[2] && !isRigidTrunk && drop > STILL.sureDrop * metre && found.some(({ isSure }) => isSure),
  };
});
