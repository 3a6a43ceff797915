import { useMemo } from 'react';
import { t } from '../../i18n/index.ts';
import { costOf } from '../../sim/cost.ts';
import { usePlayback } from '../../state/playback.ts';
import { GRAPH_VIEWS, useView } from '../../state/view.ts';
import { Segments } from '../controls/segments.tsx';
import { CostPanel } from './cost-panel.tsx';
import { Diagram } from './diagram.tsx';
import { Groups } from './groups.tsx';
import { Stepper } from './stepper.tsx';
import './graph.css';

/** How it is wired: what the solver updates, which colliders each spring meets, and what that costs. */
export function Graph() {
  const view = useView((state) => state.graphView);
  return (
    <div className="graph">
      <Segments
        label={t('graph.views')}
        value={view}
        options={GRAPH_VIEWS.map((each) => [each, t(`graph.view.${each}`)])}
        onChange={(graphView) => useView.setState({ graphView })}
      />
      {view === 'groups' ? <Groups /> : <PlanView showsCost={view === 'cost'} />}
    </div>
  );
}

function PlanView({ showsCost }: { showsCost: boolean }) {
  const compiled = usePlayback((state) => state.compiled);
  const cost = useMemo(() => compiled && costOf(compiled.rig, compiled.plan), [compiled]);
  if (!compiled || !cost || compiled.plan.bones.length === 0) return <p className="empty">{t('graph.empty')}</p>;
  if (showsCost) return <CostPanel rig={compiled.rig} cost={cost} />;
  return (
    <>
      <p className="help">
        {t('graph.about', { count: compiled.plan.ancestors.length, skipped: cost.totalNodes - cost.nodes })}
      </p>
      <Diagram {...compiled} circular={new Set(cost.circular)} />
      <Stepper {...compiled} />
    </>
  );
}
