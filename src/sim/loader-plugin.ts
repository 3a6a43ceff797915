// Sway's springs in the place of three-vrm's. It has the shape of that package's plugin and manager, and imports nothing.

import { maxScaleOf, type Vec3 } from '../util/math.ts';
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
  async afterRoot({ scene, userData }: { scene: SceneNode; userData: Record<string, unknown> }): Promise<void> {
    const rig = rigOf(this.parser.json as JsonObject);
    const nodes = rig && ((await this.parser.getDependencies('node')) as SceneNode[]);
    userData.vrmSpringBoneManager = rig && nodes ? managerOf(rig, nodes, scene, this.options) : null;
  }
}

/** Makes these members of three-vrm's throw, so that a page that needs one does not go wrong in silence. */
function without<Owner>(owner: Owner, ...names: string[]): Owner {
  for (const name of names) {
    const refuse = () => {
      throw new TypeError(`SwayLoaderPlugin does not offer "${name}". Use three-vrm's own springs for that.`);
    };
    Object.defineProperty(owner, name, { get: refuse, set: refuse });
  }
  return owner;
}

/** `joints` and `colliders` are made when a page first asks for them. From then on, each update looks for its changes. */
function managerOf(rig: Rig, nodes: SceneNode[], scene: SceneNode, options: BindOptions) {
  const binding = bindSprings(rig, nodes, options);
  let live: ReturnType<typeof liveValuesOf> | undefined;
  function liveValues() {
    live ??= liveValuesOf(rig, nodes, scene, binding);
    return live;
  }
  const manager = {
    wind: binding.wind,
    reset: binding.reset,
    setInitState: binding.setInitState,
    update(dt: number): void {
      if (live?.hasChanged()) binding.setValues(live.rig());
      binding.wind = manager.wind;
      binding.update(dt);
    },
    get joints() {
      return liveValues().joints;
    },
    get colliders() {
      return liveValues().colliders;
    },
  };
  return without(manager, 'addJoint', 'deleteJoint', 'colliderGroups', 'springBones');
}

/** The rig's numbers in objects that a page can change. */
function liveValuesOf(rig: Rig, nodes: SceneNode[], scene: SceneNode, { plan }: Binding) {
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
      return [own, without({ bone: nodes[node], child: nodes[tail] ?? null, settings }, 'center', 'colliderGroups')];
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
      return [own, { parent: nodes[own.node], shape }];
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

  /** A radius that a page sets is in the world's metres, as three-vrm takes it. So a runtime must not scale it again. */
  function unscaled(radius: number, filed: number | undefined, isScaled: boolean): number {
    if (!isScaled || radius === filed) return radius;
    scene.updateWorldMatrix(true, false);
    return radius / (maxScaleOf(scene.matrixWorld.elements) || 1);
  }
  const changedRig = (): Rig => ({
    ...rig,
    chains: rig.chains.map((chain) => ({
      ...chain,
      joints: chain.joints.map((joint) => {
        const settings = joints.get(joint)?.settings;
        if (!settings) return joint;
        const hitRadius = unscaled(settings.hitRadius, joint.settings.values.hitRadius, runtime.scalesHitRadius);
        const values = { ...settings, hitRadius, gravityDir: played(numbersOf(settings.gravityDir)) };
        return { ...joint, settings: { ...joint.settings, values } };
      }),
    })),
    colliders: rig.colliders.map((collider) => {
      const shape = colliders.get(collider)?.shape;
      if (!shape) return collider;
      const filed = effectiveShape(collider, runtime) as Extract<Shape, { kind: 'capsule' }>;
      const radius = unscaled(shape.radius, filed.radius, runtime.colliderScale !== 'none' && !filed.inside);
      const [offset, tail] = [shape.offset, shape.tail].map(numbersOf);
      return { ...collider, extended: undefined, shape: { ...filed, radius, offset, tail } };
    }),
  });
  return {
    joints: without(new Set(jointList), 'add', 'delete', 'clear'),
    colliders: colliderList,
    hasChanged,
    rig: changedRig,
  };
}
