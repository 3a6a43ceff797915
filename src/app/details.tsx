import { Maximize2, Minimize2, PanelBottom } from 'lucide-react';
import type { ComponentType, RefObject } from 'react';
import { useEffect } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import type { PanelImperativeHandle } from 'react-resizable-panels';
import { t } from '../i18n/index.ts';
import { Changes, useChanges } from '../panels/changes.tsx';
import { IconButton } from '../panels/controls/icon-button.tsx';
import { File, LicenceNotice } from '../panels/file.tsx';
import { Graph } from '../panels/graph/graph.tsx';
import { Problems, useProblemCount } from '../panels/problems/problems.tsx';
import { Swing } from '../panels/swing/swing.tsx';
import { type Tab as TabId, useView } from '../state/view.ts';
import { Guard } from './guard.tsx';

/** Pixels. */
export const TAB_BAR = 31;

const TABS: Record<TabId, { Content: ComponentType; Count?: ComponentType }> = {
  problems: { Content: Problems, Count: () => count(useProblemCount()) },
  swing: { Content: Swing },
  graph: { Content: Graph },
  changes: { Content: Changes, Count: () => count(useChanges().length) },
  file: { Content: File },
};

const count = (amount: number) => amount > 0 && <span className="count"> {amount}</span>;

/** The tabs under the outliner. */
export function Details({ panel }: { panel: RefObject<PanelImperativeHandle | null> }) {
  const tab = useView((state) => state.tab);
  const fills = useView((state) => state.fillsWindow);
  const { Content } = TABS[tab];
  useEffect(
    () => useView.subscribe((now, before) => now.unfolding !== before.unfolding && panel.current?.expand()),
    [panel],
  );
  return (
    <Tabs
      className={fills ? 'details fills' : 'details'}
      selectedKey={tab}
      onSelectionChange={(key) => useView.setState({ tab: key as TabId })}
    >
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
        <IconButton
          label={t('tabs.fill')}
          icon={fills ? Minimize2 : Maximize2}
          size={13}
          aria-pressed={fills}
          onClick={() => useView.setState({ fillsWindow: !fills })}
        />
        <IconButton
          label={t('tabs.fold')}
          icon={PanelBottom}
          hidden={fills}
          onClick={() => (panel.current?.isCollapsed() ? panel.current.expand() : panel.current?.collapse())}
        />
      </div>
      <LicenceNotice />
      <TabPanel key={tab} id={tab} className="tab-panel">
        <Guard>
          <Content />
        </Guard>
      </TabPanel>
    </Tabs>
  );
}
