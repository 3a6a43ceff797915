import { basename } from 'node:path';
import type { Command } from 'commander';
import { costOf } from '../../sim/cost.ts';
import { buildPlan, type Plan } from '../../sim/plan.ts';
import type { RuntimeName } from '../../sim/runtimes.ts';
import { fillTemplate } from '../../util/template.ts';
import type { Rig } from '../../vrm/rig.ts';
import { AVATAR_FILE, examples, runtimeOption } from '../options.ts';
import { readAvatar } from '../read.ts';
import { listed, print, printJson } from '../terminal.ts';

const COSTLIEST_SHOWN = 5;

export function addInspect(program: Command): void {
  program
    .command('inspect')
    .description("summarise an avatar's springs and what a step costs")
    .argument('<file>', AVATAR_FILE)
    .addOption(runtimeOption())
    .option('--json', 'print the plan as JSON')
    .addHelpText('after', examples('inspect avatar.vrm', 'inspect avatar.vrm --runtime three-vrm --json'))
    .action(async (file: string, { runtime, json }: { runtime: RuntimeName; json?: boolean }) => {
      const { rig } = await readAvatar(file);
      const plan = buildPlan(rig, runtime);
      const order = plan.bones.map((bone) => bone.node);
      if (json) printJson({ version: rig.version, runtime, plan: { order, ancestors: plan.ancestors } });
      else print(`${basename(file)}: VRM ${rig.version}, played like ${runtime}`, '', ...summary(rig, plan));
    });
}

function summary(rig: Rig, plan: Plan): string[] {
  const cost = costOf(rig, plan);
  const nameOf = (node: number) => rig.skeleton.nodes[node]?.name ?? 'the scene';
  const row = (label: string, text: string) => label.padEnd(24) + text;
  const counts = {
    springs: rig.springs.length,
    chains: rig.chains.length,
    joints: plan.bones.length,
    colliders: rig.colliders.length,
    used: plan.colliders.length,
    groups: rig.groups.length,
    ancestors: plan.ancestors.length,
    names: listed(plan.ancestors.map(nameOf)),
    nodes: cost.nodes,
    total: cost.totalNodes,
    tests: cost.tests,
  };
  const contents = [
    row(
      rig.version === '0.x' ? 'Bone groups' : 'Springs',
      fillTemplate('{springs}, with {chains} {chains|chain|chains}', counts),
    ),
    row('Joints that swing', fillTemplate('{joints}', counts)),
    row('Colliders', fillTemplate('{colliders}, {used} in use', counts)),
    row('Collider groups', fillTemplate('{groups}', counts)),
  ];
  if (plan.bones.length === 0) return [...contents, '', 'Nothing in this avatar swings.'];
  return [
    ...contents,
    row('Ancestors', fillTemplate(counts.ancestors > 0 ? '{ancestors}: {names}' : '0', counts)),
    row('Lowest common ancestor', nameOf(plan.lca)),
    row('Nodes updated', fillTemplate('{nodes} of {total} per step', counts)),
    row('Collision tests', fillTemplate('{tests} per step', counts)),
    ...(cost.circular.length > 0 ? [row('Circular chains', listed(cost.circular.map((chain) => chain.name)))] : []),
    '',
    rig.version === '0.x' ? 'Costliest bone groups' : 'Costliest springs',
    '   Tests  Joints  Name',
    ...cost.springs
      .slice(0, COSTLIEST_SHOWN)
      .map(({ spring, joints, tests }) => `${String(tests).padStart(8)}${String(joints).padStart(8)}  ${spring.name}`),
  ];
}
