import { useMemo } from 'react';
import { t } from '../../i18n/index.ts';
import { costOf } from '../../sim/cost.ts';
import { usePlayback } from '../../state/playback.ts';
import { CostPanel } from './cost-panel.tsx';
import { Diagram } from './diagram.tsx';
import './graph.css';

export function Graph() {
  const compiled = usePlayback((state) => state.compiled);
  const cost = useMemo(() => compiled && costOf(compiled.rig, compiled.plan), [compiled]);
  if (!compiled || !cost || compiled.plan.bones.length === 0) return <p className="empty">{t('graph.empty')}</p>;
  return (
    <div className="graph">
      <div className="canvas">
        <Diagram {...compiled} circular={new Set(cost.circular)} />
      </div>
      <p className="key">
        <i className="mark lca" /> {t('graph.lca')}
        <i className="mark to-collider" /> {t('graph.toColliders')}
        <i className="mark to-center" /> {t('graph.toCenter')}
        <span>{t('graph.orderKey')}</span>
      </p>
      <CostPanel {...compiled} cost={cost} />
    </div>
  );
}
