// Which bones a runtime makes of a rig, and which colliders each one tests.
import { allJoints, type Rig, type Spring } from '../vrm/rig.ts';
import { type MigratedJoint, migratedJoints } from './migration.ts';
import { effectiveShape, type Runtime } from './runtimes.ts';

/** In place of a tail node: the 7 cm tail of a 0.x leaf. */
export const VIRTUAL_TAIL = -1;
/** In place of a tail node: the runtime aims the joint at something at its own position, so it does not swing. */
export const NO_TAIL = -2;

/** What the bones of one spring share. */
export interface Wiring {
  /** A node, or −1 for none. */
  center: number;
  /** Indices into `rig.colliders`, in the order they are tested. */
  colliders: number[];
}

export interface Bone {
  /** Where its values come from: `rig.chains[chain].joints[joint]`. */
  chain: number;
  joint: number;
  node: number;
  tail: number;
  /** In a migrated file, the appended end node that a virtual tail is. It may lie under another node. */
  end?: MigratedJoint['end'];
  wiring: Wiring;
}

/** The bones that swing, in file order. */
export function bonesOf(rig: Rig, runtime: Runtime): Bone[] {
  const wirings = wiringsOf(rig, runtime);
  if (runtime.migrates) {
    return migratedJoints(rig).map(({ tail = VIRTUAL_TAIL, ...joint }) => ({
      ...joint,
      tail,
      wiring: wirings.get(rig.chains[joint.chain].spring) as Wiring,
    }));
  }
  const carriers = new Set(rig.colliders.map((collider) => collider.node));
  const claimed = new Set<number | string>();
  /** True only the first time that it is given a key. */
  const claim = (key: number | string) => claimed.size < claimed.add(key).size;
  const bones: Bone[] = [];

  rig.chains.forEach((source, chain) => {
    const wiring = wirings.get(source.spring) as Wiring;
    if (rig.version === '1.0') {
      const kept = allJoints(source)
        .map(({ node }, joint) => ({ node, joint }))
        .filter(({ node }) => runtime.repeats !== 'dropped' || claim(node));
      for (let i = 1; i < kept.length; i++) bones.push({ chain, ...kept[i - 1], tail: kept[i].node, wiring });
    } else if (runtime.repeats === 'run' || claim(`${source.spring.id} ${source.joints[0]?.node}`)) {
      source.joints.forEach(({ node, tail }, joint) => {
        const attached = rig.skeleton.nodes[node].wrapsMesh || (tail < 0 && carriers.has(node));
        bones.push({ chain, joint, node, tail: runtime.adoptsAttachments && attached ? NO_TAIL : tail, wiring });
      });
    }
  });
  return bones;
}

function wiringsOf(rig: Rig, runtime: Runtime): Map<Spring, Wiring> {
  const usable = new Map(rig.colliders.flatMap((c, index) => (effectiveShape(c, runtime) ? [[c, index]] : [])));
  const wirings = new Map<Spring, Wiring>();
  for (const { spring } of rig.chains) {
    if (wirings.has(spring)) continue;
    const colliders = spring.groups
      .filter((group) => !(runtime.stopsAtBrokenGroup && group.followsBroken))
      .filter((group) => runtime.playsNodelessGroup || !group.lacksNode)
      .flatMap((group) => group.colliders.flatMap((collider) => usable.get(collider) ?? []));
    wirings.set(spring, { center: spring.center ?? runtime.missingCenter, colliders });
  }
  return wirings;
}
