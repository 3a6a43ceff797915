import { PanelBottom } from 'lucide-react';
import type { ComponentType, RefObject } from 'react';
import { useEffect } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import type { PanelImperativeHandle } from 'react-resizable-panels';
import { t } from '../i18n/index.ts';
import { Changes, useChanges } from '../panels/changes.tsx';
import { Clipping } from '../panels/clipping/clipping.tsx';
import { Compare } from '../panels/compare.tsx';
import { File, LicenceNotice } from '../panels/file.tsx';
import { Findings } from '../panels/findings.tsx';
import { Graph } from '../panels/graph/graph.tsx';
import { Groups } from '../panels/groups.tsx';
import { ResponseTab } from '../panels/response/response.tsx';
import { useFindings } from '../state/findings.ts';
import { type Tab as TabId, useView } from '../state/view.ts';
import { Guard } from './guard.tsx';

/** Pixels. */
export const TAB_BAR = 31;

const TABS: Record<TabId, { Content: ComponentType; Count?: ComponentType }> = {
  graph: { Content: Graph },
  response: { Content: ResponseTab },
  compare: { Content: Compare },
  clipping: { Content: Clipping },
  findings: { Content: Findings, Count: () => count(useFindings((state) => state.findings?.length ?? 0)) },
  groups: { Content: Groups },
  changes: { Content: Changes, Count: () => count(useChanges().length) },
  file: { Content: File },
};

const count = (amount: number) => amount > 0 && <span className="count"> ({amount})</span>;

/** The tabs under the viewport. */
export function Details({ panel }: { panel: RefObject<PanelImperativeHandle | null> }) {
  const tab = useView((state) => state.tab);
  const { Content } = TABS[tab];
  useEffect(
    () => useView.subscribe((now, before) => now.unfolding !== before.unfolding && panel.current?.expand()),
    [panel],
  );
  return (
    <Tabs className="details" selectedKey={tab} onSelectionChange={(key) => useView.setState({ tab: key as TabId })}>
      <div className="tab-bar" style={{ height: TAB_BAR }}>
        <TabList aria-label={t('tabs.label')}>
          {(Object.keys(TABS) as TabId[]).map((id) => {
            const { Count } = TABS[id];
            return (
              <Tab key={id} id={id} onPress={() => panel.current?.expand()}>
                {t(`tab.${id}`)}
                {Count && <Count />}
              </Tab>
            );
          })}
        </TabList>
        <LicenceNotice />
        <button
          type="button"
          className="button icon"
          aria-label={t('tabs.fold')}
          title={t('tabs.fold')}
          onClick={() => (panel.current?.isCollapsed() ? panel.current.expand() : panel.current?.collapse())}
        >
          <PanelBottom size={15} />
        </button>
      </div>
      <TabPanel key={tab} id={tab} className="tab-panel">
        <Guard>
          <Content />
        </Guard>
      </TabPanel>
    </Tabs>
  );
}
