import { ChevronLeft, ChevronRight, X } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { t } from '../../i18n/index.ts';
import type { Plan } from '../../sim/plan.ts';
import { OP_BONE, OP_NODE, OP_POINT } from '../../sim/schedule.ts';
import { boneName } from '../../state/names/index.ts';
import { useView } from '../../state/view.ts';
import type { Rig } from '../../vrm/rig.ts';
import { IconButton } from '../controls/icon-button.tsx';

/** Walks through the nodes in the order in which the solver updates them. */
export function Stepper({ rig, plan }: { rig: Rig; plan: Plan }) {
  const order = useMemo(() => {
    const heads = new Set(plan.bones.map((bone) => bone.node));
    const nodes = plan.ops.flatMap(([code, target]) => {
      if (code === OP_BONE) return plan.bones[target].node;
      return (code === OP_NODE || code === OP_POINT) && !heads.has(target) ? target : [];
    });
    return [...new Set(nodes)];
  }, [plan]);
  const at = order.indexOf(useView((state) => state.litNode) ?? -1);
  const light = (litNode?: number) => useView.setState({ litNode });
  useEffect(() => () => useView.setState({ litNode: undefined }), []);

  return (
    <div className="stepper">
      <IconButton
        label={t('graph.previous')}
        icon={ChevronLeft}
        data-repeats
        onClick={() => light(order.at(Math.max(at, 0) - 1))}
      />
      <IconButton
        label={t('graph.next')}
        icon={ChevronRight}
        data-repeats
        onClick={() => light(order[(at + 1) % order.length])}
      />
      <output>
        {at < 0
          ? t('graph.walk')
          : t('graph.at', { index: at + 1, total: order.length, name: boneName(rig, order[at]) ?? '' })}
      </output>
      {at >= 0 && <IconButton label={t('graph.stop')} icon={X} onClick={() => light()} />}
    </div>
  );
}
