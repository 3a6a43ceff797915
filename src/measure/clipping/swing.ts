// How far cloth swings: its mean distance from where it would be if it stayed rigid in its settled shape.

import { pointAt, restPositions } from '../../mesh/surface.ts';
import { loadMatrix, MATRIX } from '../../sim/solver/memory.ts';
import { groupBy, sumBy } from '../../util/arrays.ts';
import { IDENTITY, invert, multiply, transformPoint, type Vec3 } from '../../util/math.ts';
import { pathToRoot, restWorld } from '../../vrm/skeleton.ts';
import type { Anatomy } from './anatomy.ts';
import { MEASURE } from './parameters.ts';

/** A point that stands for some of the vertices of one joint. */
export interface Marker {
  joint: number;
  /** The nearest node above the joint that does not swing, or −1. */
  anchor: number;
  /** In the joint's space. */
  point: Vec3;
  /** The summed spring weights of its vertices. */
  weight: number;
}

export function markersOf(anatomy: Anatomy, vertices: Iterable<number>): Marker[] {
  const { source, joints, vertexJoints, springWeights } = anatomy;
  const { skeleton } = source.rig;
  const rest = restPositions(source);
  return [...groupBy(vertices, (vertex) => vertexJoints[vertex])].flatMap(([joint, own]) => {
    if (joint < 0) return [];
    const top = pathToRoot(skeleton, joint).findLast((node) => joints.has(node)) ?? joint;
    const toJoint = invert(restWorld(skeleton)[joint]);
    const count = Math.min(own.length, MEASURE.markersPerJoint);
    const weight = own.reduce((sum, vertex) => sum + springWeights[vertex], 0) / count;
    return Array.from({ length: count }, (_, i) => {
      const vertex = own[Math.floor(((i + 0.5) * own.length) / count)];
      const point = transformPoint(toJoint, pointAt(rest, vertex));
      return { joint, anchor: skeleton.nodes[top].parent, point, weight };
    });
  });
}

export class SwingMeter {
  /** Each marker's settled place in its anchor's space. */
  private readonly settled: Vec3[];
  /** The markers' summed weights. */
  readonly weight: number;

  /** `world` is the settled pose. */
  constructor(
    private readonly markers: Marker[],
    world: Float64Array,
  ) {
    this.weight = sumBy(markers, ({ weight }) => weight);
    const toAnchor = new Map<number, number[]>();
    this.settled = markers.map(({ joint, anchor, point }) => {
      if (!toAnchor.has(joint))
        toAnchor.set(
          joint,
          multiply(invert(anchor < 0 ? IDENTITY : loadMatrix(world, anchor)), loadMatrix(world, joint)),
        );
      return transformPoint(toAnchor.get(joint) as number[], point);
    });
  }

  /** Metres, as a mean over the markers. */
  measure(world: Float64Array): number {
    let sum = 0;
    for (let i = 0; i < this.markers.length; i++) {
      const { joint, anchor, point, weight } = this.markers[i];
      const settled = this.settled[i];
      let squared = 0;
      for (let row = 0; row < 3; row++) {
        const j = MATRIX * joint + row;
        const a = (anchor < 0 ? world.length - MATRIX : MATRIX * anchor) + row;
        const moved = world[j] * point[0] + world[j + 3] * point[1] + world[j + 6] * point[2] + world[j + 9];
        const rigid = world[a] * settled[0] + world[a + 3] * settled[1] + world[a + 6] * settled[2] + world[a + 9];
        squared += (moved - rigid) ** 2;
      }
      sum += weight * Math.sqrt(squared);
    }
    return sum / (this.weight || 1);
  }

  /** The markers' mean height in the world. */
  height(world: Float64Array): number {
    let sum = 0;
    for (const { joint, point, weight } of this.markers) {
      const j = MATRIX * joint + 1;
      sum += weight * (world[j] * point[0] + world[j + 3] * point[1] + world[j + 6] * point[2] + world[j + 9]);
    }
    return sum / (this.weight || 1);
  }
}
