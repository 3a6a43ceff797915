// Which crossings of two triangles count as clipping.

import { type Intersection, Intersector, type SurfacePoint } from '../../mesh/intersector.ts';
import { type Opacity, opacityOf } from '../../mesh/opacity.ts';
import { SkinnedMesh } from '../../mesh/skinned-mesh.ts';
import { cornersAt, pointAt, restPositions, surfaceOf } from '../../mesh/surface.ts';
import { Visibility } from '../../mesh/visibility.ts';
import { weldsOf } from '../../mesh/welds.ts';
import { DEGREE, length, type Vec3 } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import { isOnArm } from '../../vrm/humanoid.ts';
import { bodyBones } from '../../vrm/skeleton.ts';
import { type Anatomy, CLOTH } from './anatomy.ts';
import { offsetFromLimb } from './limbs.ts';
import { MEASURE } from './parameters.ts';

/** The whole avatar as five meshes. They are shared, so pose them before each use. */
export const meshesOf = memo((anatomy: Anatomy) => {
  const [body, stillHair, skirt, hair, otherCloth] = (['body', 'stillHair', ...CLOTH] as const).map(
    (kind) => new SkinnedMesh(anatomy.surface, anatomy[kind], MEASURE.leafSize),
  );
  return { body, stillHair, skirt, hair, otherCloth };
});

/** Toward the viewers, who stand in rings around the avatar. The first ring is level. */
export const VIEWERS = MEASURE.viewers.map(({ elevation, count }, ring) =>
  Array.from({ length: count }, (_, i): Vec3 => {
    // No direction lies along an axis, where a box test would divide by zero.
    const [up, around] = [elevation * DEGREE, (2 * Math.PI * (i + ring / 2)) / count + DEGREE];
    return [Math.cos(up) * Math.sin(around), Math.sin(up), Math.cos(up) * Math.cos(around)];
  }),
);

export const visibilityOf = ({ source, scale }: Anatomy) =>
  new Visibility(opacityOf(source), VIEWERS.flat(), MEASURE.rayClearance / scale, MEASURE.rayReach / scale);

class CutRules {
  private readonly opacity: Opacity;
  private readonly welds: Int32Array;
  private readonly rest: Float32Array;
  private readonly corners: Uint32Array;
  /** 1 for each welded vertex of a cloth triangle that is modelled through the body. */
  private readonly tucked: Uint8Array;
  /** 1 for each triangle of an arm, or of a sleeve that lies close around one. */
  private readonly arms: Uint8Array;

  constructor(private readonly anatomy: Anatomy) {
    const [{ source }, meshes] = [anatomy, meshesOf(anatomy)];
    const welds = weldsOf(source);
    this.welds = welds;
    this.opacity = opacityOf(source);
    this.rest = restPositions(source);
    this.corners = surfaceOf(source).triangles;
    this.arms = armTriangles(anatomy);
    this.tucked = new Uint8Array(welds.length);
    const body = meshes.body.reset();
    for (const kind of CLOTH) {
      new Intersector().forEach(meshes[kind].reset(), body, ({ a }) => {
        for (let k = 0; k < 3; k++) this.tucked[welds[this.corners[3 * a.triangle + k]]] = 1;
      });
    }
  }

  /** For cloth `a` through the body `b`. A hair root or a waistband does not count near where it is tucked in. */
  isCut(crossing: Intersection): boolean {
    return this.isDrawnApart(crossing) && !(this.isTucked(crossing.a.triangle) && this.restsClose(crossing));
  }

  /** For cloth through cloth. Pleats and linings are modelled close together, and do not count. */
  isTangle(crossing: Intersection): boolean {
    return !this.restsClose(crossing) && this.isDrawnApart(crossing);
  }

  isArm({ a, b }: Intersection): boolean {
    return this.arms[a.triangle] + this.arms[b.triangle] > 0;
  }

  private isTucked(triangle: number): boolean {
    const { tucked, corners } = this;
    const { welds } = this;
    const at = 3 * triangle;
    return tucked[welds[corners[at]]] + tucked[welds[corners[at + 1]]] + tucked[welds[corners[at + 2]]] > 0;
  }

  /** Whether both triangles are drawn there, and are not neighbours in one surface. */
  private isDrawnApart({ a, b }: Intersection): boolean {
    const { corners, opacity } = this;
    const { welds } = this;
    for (let i = 3 * a.triangle; i < 3 * a.triangle + 3; i++) {
      for (let j = 3 * b.triangle; j < 3 * b.triangle + 3; j++)
        if (welds[corners[i]] === welds[corners[j]]) return false;
    }
    return opacity.isDrawn(a.triangle, a.u, a.v) && opacity.isDrawn(b.triangle, b.u, b.v);
  }

  private restsClose({ a, b }: Intersection): boolean {
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) squared += (this.atRest(a, axis) - this.atRest(b, axis)) ** 2;
    return squared < (MEASURE.tuckReach / this.anatomy.scale) ** 2;
  }

  private atRest({ triangle, u, v }: SurfacePoint, axis: number): number {
    const { rest, corners } = this;
    const at = 3 * triangle;
    return (
      rest[3 * corners[at] + axis] * (1 - u - v) +
      rest[3 * corners[at + 1] + axis] * u +
      rest[3 * corners[at + 2] + axis] * v
    );
  }
}

function armTriangles({ source, rig, nodes, body, otherCloth, scale }: Anatomy): Uint8Array {
  const { skeleton } = rig;
  const [rest, { triangles }] = [restPositions(source), surfaceOf(source)];
  const onArm = Array.from(bodyBones(skeleton), isOnArm);
  const arms = new Uint8Array(nodes.length);
  for (const t of body) arms[t] = Number(onArm[nodes[t]]);
  for (const t of otherCloth.filter((each) => onArm[nodes[each]])) {
    const offsetOf = offsetFromLimb(skeleton, nodes[t]);
    const isClose = (vertex: number) =>
      !offsetOf || scale * length(offsetOf(pointAt(rest, vertex))) < MEASURE.sleeveReach;
    arms[t] = Number(cornersAt(triangles, t).every(isClose));
  }
  return arms;
}

export const cutRulesOf = memo((anatomy: Anatomy) => new CutRules(anatomy));
