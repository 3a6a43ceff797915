// Sway's springs in the place of three-vrm's. It has the shape of that package's plugin and manager, and imports nothing.

import type { Vec3 } from '../util/math.ts';
import { rigOf } from '../vrm/document.ts';
import type { JsonObject } from '../vrm/json.ts';
import type { Rig, Shape } from '../vrm/rig.ts';
import { type Binding, type BindOptions, bindSprings, checkOptions } from './bind.ts';
import { effectiveShape, effectiveValues } from './runtimes.ts';
import type { SceneNode, Vector } from './scene-nodes.ts';

/** The members of three.js's `GLTFParser` that are used. */
export interface Parser {
  json: unknown;
  getDependencies(type: 'node'): Promise<unknown[]>;
}

export class LoaderPlugin {
  readonly name = 'VRMC_springBone';

  constructor(
    readonly parser: Parser,
    private readonly options: BindOptions = {},
  ) {
    if (!parser?.json) throw new TypeError('SwayLoaderPlugin takes the parser: new SwayLoaderPlugin(parser, options).');
    checkOptions(options);
  }

  /** A loader that has this plugin may also load motions and props, which get no manager. */
  async afterRoot({ userData }: { userData: Record<string, unknown> }): Promise<void> {
    const rig = rigOf(this.parser.json as JsonObject);
    const nodes = rig && ((await this.parser.getDependencies('node')) as SceneNode[]);
    userData.vrmSpringBoneManager = rig && nodes ? managerOf(rig, nodes, bindSprings(rig, nodes, this.options)) : null;
  }
}

/** `joints` and `colliders` are made when a page first asks for them. From then on, each update looks for its changes. */
function managerOf(rig: Rig, nodes: SceneNode[], binding: Binding) {
  const { update } = binding;
  let live: ReturnType<typeof liveValuesOf> | undefined;
  function liveValues() {
    live ??= liveValuesOf(rig, nodes, binding);
    return live;
  }
  binding.update = (dt) => {
    if (live?.hasChanged()) binding.setValues(live.rig());
    update(dt);
  };
  return Object.defineProperties(binding, {
    joints: { get: () => liveValues().joints },
    colliders: { get: () => liveValues().colliders },
  });
}

/** The rig's numbers in objects that a page can change. They are sealed, so that setting what is not offered throws. */
function liveValuesOf(rig: Rig, nodes: SceneNode[], { plan }: Binding) {
  const { runtime } = plan;
  /** A node's position is a three.js `Vector3`, so a copy of one has its methods. */
  const vectorOf = ([x, y, z]: Vec3): Vector =>
    Object.assign((nodes[0].position as Vector & { clone(): Vector }).clone(), { x, y, z });
  const numbersOf = ({ x, y, z }: Vector): Vec3 => [x, y, z];
  const played = ([x, y, z]: Vec3): Vec3 => [x, y, runtime.rawGravity ? -z : z];

  const joints = new Map(
    plan.bones.map(({ chain, joint, node, tail }) => {
      const own = rig.chains[chain].joints[joint];
      const { gravityDir, ...values } = effectiveValues(own.settings.values, runtime);
      const settings = { ...values, gravityDir: vectorOf(played(gravityDir)) };
      return [own, Object.seal({ bone: nodes[node], child: nodes[tail] ?? null, settings })];
    }),
  );
  const colliders = new Map(
    plan.colliders.map((index) => {
      const own = rig.colliders[index];
      const {
        kind,
        offset,
        radius = 0,
        tail = offset,
      } = effectiveShape(own, runtime) as Shape & { radius?: number; tail?: Vec3 };
      const shape = { type: kind, offset: vectorOf(offset), radius, tail: vectorOf(tail) };
      return [own, Object.seal({ parent: nodes[own.node], shape })];
    }),
  );

  const [jointList, colliderList] = [[...joints.values()], [...colliders.values()]];
  const [seen, now] = [0, 1].map(() => new Float64Array(7 * (joints.size + colliders.size)));
  function store({ x, y, z }: Vector, at: number): void {
    now[at] = x;
    now[at + 1] = y;
    now[at + 2] = z;
  }
  function hasChanged(): boolean {
    let at = 0;
    for (let i = 0; i < jointList.length; i++, at += 7) {
      const { settings } = jointList[i];
      store(settings.gravityDir, at);
      now[at + 3] = settings.stiffness;
      now[at + 4] = settings.dragForce;
      now[at + 5] = settings.gravityPower;
      now[at + 6] = settings.hitRadius;
    }
    for (let i = 0; i < colliderList.length; i++, at += 7) {
      const { shape } = colliderList[i];
      store(shape.offset, at);
      store(shape.tail, at + 3);
      now[at + 6] = shape.radius;
    }
    while (--at >= 0 && now[at] === seen[at]);
    seen.set(now);
    return at >= 0;
  }

  const changedRig = (): Rig => ({
    ...rig,
    chains: rig.chains.map((chain) => ({
      ...chain,
      joints: chain.joints.map((joint) => {
        const settings = joints.get(joint)?.settings;
        const values = settings && { ...settings, gravityDir: played(numbersOf(settings.gravityDir)) };
        return values ? { ...joint, settings: { ...joint.settings, values } } : joint;
      }),
    })),
    colliders: rig.colliders.map((collider) => {
      const shape = colliders.get(collider)?.shape;
      const numbers = shape && { radius: shape.radius, offset: numbersOf(shape.offset), tail: numbersOf(shape.tail) };
      return numbers
        ? { ...collider, extended: undefined, shape: { ...(effectiveShape(collider, runtime) as Shape), ...numbers } }
        : collider;
    }),
  });
  return { joints: new Set(jointList), colliders: colliderList, hasChanged, rig: changedRig };
}
