// Shares a step between the kernel, which takes like operations in batches, and the general loop, which takes the rest:
// limits, planes, inside shapes, centers, paths, held rotations and what lies under an uneven scale. Both work on the same
// arrays, and give the same numbers.
import { groupBy } from '../../util/arrays.ts';
import { memo } from '../../util/memo.ts';
import { VIRTUAL_TAIL, type Wiring } from '../bones.ts';
import { POSE } from '../pose.ts';
import { OP_BONE, OP_CENTER, OP_COLLIDER, OP_FRAME, OP_GRID, OP_NODE, OP_POINT, type Op } from '../schedule.ts';
import type { Kernel } from './arena.ts';
import { levelsOf } from './levels.ts';
import * as at from './memory.ts';
import * as code from './program.ts';
import { runOps } from './step.ts';

/** A stretch of the kernel's program, by its addresses, and the operations that the general loop runs after it. */
interface Stage {
  from: number;
  to: number;
  others: Int32Array;
  uneven: Int32Array;
}

const addressIn = (array: ArrayBufferView & { BYTES_PER_ELEMENT: number }, index = 0) =>
  array.byteOffset + index * array.BYTES_PER_ELEMENT;

/** The values that decide which operations the kernel can take. */
function unusualValues({ plan, links, colliderKinds }: at.Memory): string {
  const limited = plan.bones.map((_, bone) => (links[bone * at.LINK + at.LIMIT_KIND] === at.NO_LIMIT ? 0 : 1));
  return limited.join('') + colliderKinds.map((kind) => (kind < at.INSIDE ? 0 : 1)).join('');
}

export class Batches {
  readonly stages: Stage[] = [];
  private readonly builtFor: string;
  private readonly settings: number;
  /** How much of the program is written. */
  private size = code.SETTINGS;

  constructor(
    private readonly memory: at.Memory,
    private readonly kernel: Kernel,
  ) {
    this.builtFor = unusualValues(memory);
    this.settings = addressIn(memory.program);
    this.writeSettings();
    const { plan, links, colliderKinds, colliderNodes, parents } = memory;
    const nodeOf = ([op, target]: Op) =>
      op === OP_BONE ? plan.bones[target].node : op === OP_COLLIDER ? colliderNodes[target] : target;
    const isUneven = (op: Op) => ![OP_GRID, OP_CENTER, OP_POINT].includes(op[0]) && memory.uneven[nodeOf(op)] === 1;
    const withFrame = (op: Op): Op[] =>
      memory.uneven[parents[nodeOf(op)]] === 1 || op[0] === OP_COLLIDER ? [op] : [[OP_FRAME, parents[nodeOf(op)]], op];
    const isSolid = (collider: number) => colliderKinds[collider] < at.INSIDE;
    const meetsSolids = memo(({ colliders }: Wiring) => colliders.every(isSolid));
    const isUsualBone = (bone: number) =>
      links[bone * at.LINK + at.LIMIT_KIND] === at.NO_LIMIT && meetsSolids(plan.bones[bone].wiring);
    // The kernel places an uneven collider too, for the ball that it culls by. That radius is never too small.
    const isUsual = (op: Op) =>
      op[0] === OP_COLLIDER
        ? isSolid(op[1])
        : !isUneven(op) && (op[0] === OP_BONE ? isUsualBone(op[1]) : op[0] === OP_NODE || op[0] === OP_POINT);
    const needsGrid = !plan.bones.every((_, bone) => isUsual([OP_BONE, bone]));
    const bits = new Map([...memory.gridded].map((collider, bit) => [collider, bit]));

    let from = this.end;
    for (const level of levelsOf(memory)) {
      for (const alike of groupBy(level.filter(isUsual), (op) => this.headingOf(op).join()).values())
        for (let i = 0; i < alike.length; i += 2 * code.MOST_PAIRS)
          this.writeBatch(alike.slice(i, i + 2 * code.MOST_PAIRS), bits);
      const others = level.filter((op) => !isUsual(op) && !isUneven(op) && (op[0] !== OP_GRID || needsGrid));
      const uneven = level.filter(isUneven).flatMap(withFrame);
      if (others.length + uneven.length === 0) continue;
      this.stages.push({
        from,
        to: this.end,
        others: Int32Array.from(others.flat()),
        uneven: Int32Array.from(uneven.flat()),
      });
      from = this.end;
    }
    this.stages.push({ from, to: this.end, others: new Int32Array(0), uneven: new Int32Array(0) });
  }

  /** Whether the batches are still valid after new values were written. */
  get isCurrent(): boolean {
    return this.builtFor === unusualValues(this.memory);
  }

  /** The scale above the avatar must be even, and the bones must move in `dt`. */
  step(dt: number): void {
    const { memory, stages } = this;
    memory.forces[at.SECONDS] = dt;
    for (let i = 0; i < stages.length; i++) {
      const { from, to, others, uneven } = stages[i];
      if (from < to) this.kernel.run(this.settings, from, to);
      if (others.length > 0) runOps(memory, others, dt, false);
      if (uneven.length > 0) runOps(memory, uneven, dt, true);
    }
  }

  private get end(): number {
    return addressIn(this.memory.program, this.size);
  }

  private writeSettings(): void {
    const { program, forces, colliders, balls, contacts, plan } = this.memory;
    program[code.FORCES] = addressIn(forces);
    program[code.COLLIDERS] = addressIn(colliders);
    program[code.BALLS] = addressIn(balls);
    program[code.CONTACTS] = addressIn(contacts);
    program[code.AIMS_THROUGH_MATRIX] = Number(plan.runtime.aimThrough === 'matrix');
    program[code.DROPS_TINY_TURNS] = Number(plan.runtime.dropsTinyTurns);
    program[code.CAPSULE_FROM_HEAD] = Number(plan.runtime.capsuleFrom === 'head');
    program[code.TOUCHING_HITS] = Number(plan.runtime.touchingHits);
    program[code.SCALES_RADIUS] = Number(plan.runtime.colliderScale !== 'none');
  }

  /** A batch's heading, without its count of pairs. Operations with the same heading share a batch. */
  private headingOf([op, target]: Op): number[] {
    if (op !== OP_BONE) return [op, 0, 0, 0];
    const { links, centers, plan } = this.memory;
    const [center, { tail }] = [links[target * at.LINK + at.CENTER], plan.bones[target]];
    const measured = tail >= 0 ? code.TO_TAIL_NODE : tail === VIRTUAL_TAIL ? code.TO_VIRTUAL_TAIL : code.FIXED_LENGTH;
    return [
      op,
      center < 0 ? 0 : addressIn(centers, center),
      links[target * at.LINK + at.IS_PLAIN],
      plan.runtime.length === 'measured' ? measured : code.FIXED_LENGTH,
    ];
  }

  /** An odd member makes a pair with itself, and is simply worked out twice. */
  private writeBatch(ops: Op[], bits: Map<number, number>): void {
    const pairs = Math.ceil(ops.length / 2);
    this.memory.program.set([pairs, ...this.headingOf(ops[0])], this.size);
    this.size += code.BATCH;
    for (let i = 0; i < 2 * pairs; i++, this.size += code.MEMBER) this.writeMember(ops[i] ?? ops[i - 1], bits);
  }

  private writeMember([op, target]: Op, bits: Map<number, number>): void {
    const { memory, size } = this;
    const { program, links } = memory;
    const worldOf = (node: number) => addressIn(memory.world, node * at.MATRIX);
    if (op === OP_COLLIDER) {
      // The colliders with no bit share the spare ball after the last.
      const bit = bits.get(target) ?? bits.size;
      program[size + code.PARENT] = worldOf(memory.colliderNodes[target]);
      program[size + code.WORLD] = addressIn(memory.colliders, target * at.COLLIDER);
      program[size + code.VALUES] = addressIn(memory.shapes, target * at.SHAPE);
      program[size + code.STATE] = addressIn(memory.balls, (bit >> 2) * at.FOUR_BALLS + (bit & 3));
      return;
    }
    const link = target * at.LINK;
    const node = op === OP_BONE ? links[link + at.HEAD] : target;
    program[size + code.PARENT] = worldOf(memory.parents[node]);
    program[size + code.WORLD] = worldOf(node);
    program[size + code.POSE] = addressIn(memory.pose, node * POSE);
    if (op !== OP_BONE) return;
    program[size + code.VALUES] = addressIn(memory.bones, target * at.BONE);
    program[size + code.STATE] = addressIn(memory.tails, target * at.TAILS);
    program[size + code.TAIL] = worldOf(links[link + at.TAIL] >= 0 ? links[link + at.TAIL] : node);
    program[size + code.FIRST_RUN] = addressIn(memory.tests, links[link + at.FIRST_RUN]);
    program[size + code.END_RUN] = addressIn(memory.tests, links[link + at.END_RUN]);
  }
}
