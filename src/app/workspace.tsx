import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { Inspector } from '../panels/inspector/inspector.tsx';
import { Layers } from '../panels/layers.tsx';
import { Outliner } from '../panels/outliner/outliner.tsx';
import { Transport } from '../panels/transport.tsx';
import { Viewport } from '../viewport/viewport.tsx';
import { Details, TAB_BAR } from './details.tsx';

const FIXED = { groupResizeBehavior: 'preserve-pixel-size' } as const;

export default function Workspace() {
  const details = usePanelRef();
  return (
    <Group orientation="vertical">
      <Panel minSize={220}>
        <Group>
          <Panel defaultSize={230} minSize={160} maxSize={480} {...FIXED}>
            <Outliner />
          </Panel>
          <Separator className="separator" />
          <Panel minSize={240}>
            <div className="stage">
              <Viewport />
              <Layers />
              <Transport />
            </div>
          </Panel>
          <Separator className="separator" />
          <Panel defaultSize={310} minSize={270} maxSize={520} {...FIXED}>
            <Inspector />
          </Panel>
        </Group>
      </Panel>
      <Separator className="separator" />
      <Panel panelRef={details} defaultSize={212} {...FIXED} minSize={120} collapsible collapsedSize={TAB_BAR}>
        <Details panel={details} />
      </Panel>
    </Group>
  );
}
