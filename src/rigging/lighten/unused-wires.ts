// Which wirings of a spring to a group make no contact in the built-in motions.

import { motionOf, motionsFor } from '../../sim/motions/index.ts';
import { DEFAULT_RATE, distinctRuntimes } from '../../sim/runtimes.ts';
import { lastFrame } from '../../sim/scenario.ts';
import { Simulation } from '../../sim/simulation.ts';
import type { ColliderGroup, Rig, Spring } from '../../vrm/rig.ts';

export interface Wire {
  spring: Spring;
  group: ColliderGroup;
}

/** Copies of colliders, of which usual avatars need about a thousand. With more, no wire is reported. */
const MOST_COPIES = 20_000;
/** Seconds before each motion, in which the strands fall from the rest pose. */
const WARM_UP = 0.8;

export function unusedWires(rig: Rig, wires: Wire[]): Wire[] {
  if (wires.length === 0 || wires.reduce((sum, { group }) => sum + group.colliders.length, 0) > MOST_COPIES) return [];
  // The solver notes contacts by collider, so each wire gets colliders of its own.
  const colliders = [...rig.colliders];
  const springs = new Map(rig.springs.map((spring) => [spring, { ...spring }]));
  const owners = new Map<number, Wire>();
  for (const wire of wires) {
    const copy = { ...wire.group, colliders: wire.group.colliders.map((collider) => ({ ...collider })) };
    for (const collider of copy.colliders) owners.set(colliders.push(collider) - 1, wire);
    const spring = springs.get(wire.spring) as Spring;
    spring.groups = spring.groups.map((group) => (group === wire.group ? copy : group));
  }
  const chains = rig.chains.map((chain) => ({ ...chain, spring: springs.get(chain.spring) as Spring }));
  const apart = { ...rig, colliders, chains, springs: [...springs.values()] };

  const left = new Set(wires);
  for (const runtime of distinctRuntimes(rig.version)) {
    for (const name of motionsFor(rig)) {
      if (left.size === 0) return [];
      const simulation = new Simulation(apart, {
        runtime,
        rate: DEFAULT_RATE,
        motion: motionOf(name),
        warmUp: WARM_UP,
      });
      const { contacts } = simulation.solver.memory;
      for (simulation.rewind(); simulation.frame < lastFrame(simulation.conditions); ) {
        simulation.step();
        for (let at = contacts.indexOf(1, rig.colliders.length); at >= 0; at = contacts.indexOf(1, at + 1))
          left.delete(owners.get(at) as Wire);
      }
    }
  }
  return [...left];
}
