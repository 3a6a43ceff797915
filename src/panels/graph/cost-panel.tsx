import { ChevronLeft, ChevronRight, RefreshCw, X } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import { t } from '../../i18n/index.ts';
import type { Cost } from '../../sim/cost.ts';
import type { Plan } from '../../sim/plan.ts';
import { OP_BONE, OP_NODE, OP_POINT } from '../../sim/schedule.ts';
import { select } from '../../state/editor.ts';
import { springName } from '../../state/names.ts';
import { stage } from '../../state/playback.ts';
import { useView } from '../../state/view.ts';
import type { Rig } from '../../vrm/rig.ts';

const COSTLIEST = 3;

export function CostPanel({ rig, plan, cost }: { rig: Rig; plan: Plan; cost: Cost }) {
  return (
    <div className="cost">
      <Stepper rig={rig} plan={plan} />
      <h3>{t('graph.perStep')}</h3>
      <dl>
        <dt>{t('graph.nodes')}</dt>
        <dd>{t('graph.ofAll', { count: cost.nodes, total: cost.totalNodes })}</dd>
        <dt>{t('graph.tests')}</dt>
        <dd>{cost.tests.toLocaleString('en-US')}</dd>
        <dt>{t('graph.time')}</dt>
        <LiveTime />
      </dl>
      {cost.circular.length > 0 && (
        <button
          type="button"
          className="link circular"
          title={t('graph.circular')}
          onClick={() => select(cost.circular.map(({ id }) => id))}
        >
          <RefreshCw size={12} /> {t('graph.circularCount', { count: cost.circular.length })}
        </button>
      )}
      <h3>{t('graph.costliest')}</h3>
      <dl>
        {cost.springs.slice(0, COSTLIEST).map(({ spring, tests }) => [
          <dt key={spring.id}>
            <button
              type="button"
              className="link plain"
              onClick={() => select(rig.chains.filter((chain) => chain.spring === spring).map(({ id }) => id))}
            >
              {springName(rig, spring)}
            </button>
          </dt>,
          <dd key={`${spring.id} cost`}>{t('graph.testCount', { count: tests })}</dd>,
        ])}
      </dl>
    </div>
  );
}

/** A mean over many steps: the browser's clock is too coarse to time one. */
function LiveTime() {
  const [micros, setMicros] = useState<number>();
  useEffect(() => {
    const timer = setInterval(() => {
      const spent = stage.simulation?.spent;
      if (!spent || spent.steps < 30) return;
      setMicros(Math.round((1000 * spent.milliseconds) / spent.steps));
      Object.assign(spent, { milliseconds: 0, steps: 0 });
    }, 1000);
    return () => clearInterval(timer);
  }, []);
  return <dd>{micros === undefined ? '–' : t('graph.micros', { count: micros || '< 1' })}</dd>;
}

function Stepper({ rig, plan }: { rig: Rig; plan: Plan }) {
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

  const button = (label: string, Icon: typeof X, node?: number) => (
    <button type="button" className="button icon" aria-label={label} title={label} onClick={() => light(node)}>
      <Icon size={14} />
    </button>
  );
  return (
    <div className="stepper">
      {button(t('graph.previous'), ChevronLeft, order.at(Math.max(at, 0) - 1))}
      {button(t('graph.next'), ChevronRight, order[(at + 1) % order.length])}
      <output>
        {at < 0
          ? t('graph.walk')
          : t('graph.at', { index: at + 1, total: order.length, name: rig.skeleton.nodes[order[at]].name })}
      </output>
      {at >= 0 && button(t('graph.stop'), X)}
    </div>
  );
}
