import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { Inspector } from '../panels/inspector/inspector.tsx';
import { Layers } from '../panels/layers.tsx';
import { Outliner } from '../panels/outliner/outliner.tsx';
import { Timeline } from '../panels/timeline/timeline.tsx';
import { WindCard } from '../panels/timeline/wind.tsx';
import { Viewport } from '../viewport/viewport.tsx';
import { Details, TAB_BAR } from './details.tsx';
import { Guard } from './guard.tsx';

const FIXED = { groupResizeBehavior: 'preserve-pixel-size' } as const;

export default function Workspace() {
  const details = usePanelRef();
  return (
    <Group orientation="vertical">
      <Panel minSize={220}>
        <Group>
          <Panel defaultSize={230} minSize={160} maxSize={480} {...FIXED}>
            <Guard>
              <Outliner />
            </Guard>
          </Panel>
          <Separator className="separator" />
          <Panel minSize={240}>
            <div className="theatre">
              <div className="stage">
                <Guard>
                  <Viewport />
                </Guard>
                <Layers />
                <WindCard />
              </div>
              <Guard>
                <Timeline />
              </Guard>
            </div>
          </Panel>
          <Separator className="separator" />
          <Panel defaultSize={310} minSize={270} maxSize={520} {...FIXED}>
            <Guard>
              <Inspector />
            </Guard>
          </Panel>
        </Group>
      </Panel>
      <Separator className="separator" />
      <Panel panelRef={details} defaultSize={212} {...FIXED} minSize={120} collapsible collapsedSize={TAB_BAR}>
        <Guard>
          <Details panel={details} />
        </Guard>
      </Panel>
    </Group>
  );
}
