import { RefreshCw } from 'lucide-react';
import { useEffect, useState } from 'react';
import { t } from '../../i18n/index.ts';
import type { Cost } from '../../sim/cost.ts';
import { select } from '../../state/editor.ts';
import { springName } from '../../state/names/index.ts';
import { stage } from '../../state/playback.ts';
import type { Rig } from '../../vrm/rig.ts';

const COSTLIEST = 8;

export function CostPanel({ rig, cost }: { rig: Rig; cost: Cost }) {
  return (
    <div className="cost">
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
