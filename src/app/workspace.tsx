import { useState } from 'react';
import { Group, type GroupProps, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { Inspector } from '../panels/inspector/inspector.tsx';
import { Outliner } from '../panels/outliner/outliner.tsx';
import { StatusLine } from '../panels/problems/status-line.tsx';
import { ClipCard } from '../panels/timeline/clip-card.tsx';
import { LiveCard } from '../panels/timeline/live.tsx';
import { Timeline } from '../panels/timeline/timeline.tsx';
import { WindCard } from '../panels/timeline/wind.tsx';
import { LayerToolbar, ViewToolbar } from '../panels/toolbars.tsx';
import { changeSettings, readSettings } from '../state/settings.ts';
import { useView } from '../state/view.ts';
import { clamp } from '../util/math.ts';
import { Viewport } from '../viewport/viewport.tsx';
import { Details, TAB_BAR } from './details.tsx';
import { Guard } from './guard.tsx';

const FIXED = { groupResizeBehavior: 'preserve-pixel-size' } as const;

/** Pixels, for a window of this size. The tabs stand beside the viewport, since an avatar needs height more than width. */
const usualSizes = () => ({
  left: clamp(0.25 * window.innerWidth, 356, 460),
  right: clamp(0.18 * window.innerWidth, 288, 340),
  outliner: 0.37 * window.innerHeight,
});

export default function Workspace() {
  const [left, right, outliner, details] = [usePanelRef(), usePanelRef(), usePanelRef(), usePanelRef()];
  const [{ panels: kept }] = useState(readSettings);
  const [usual] = useState(usualSizes);
  // The first avatar is drawn before the panels are filled, which would hold it up.
  const isPreparing = useView((state) => state.isPreparing);
  const [isFilled, setFilled] = useState(false);
  if (!isFilled && !isPreparing) setFilled(true);
  const remember =
    (refs: Record<string, typeof left>): GroupProps['onLayoutChanged'] =>
    (_, { isUserInteraction }) => {
      if (!isUserInteraction) return;
      // The new sizes can be read once they are drawn.
      requestAnimationFrame(() => {
        const sizes = Object.entries(refs).map(([name, ref]) => [name, ref.current?.getSize().inPixels]);
        changeSettings((settings) => ({ ...settings, panels: { ...settings.panels, ...Object.fromEntries(sizes) } }));
      });
    };
  return (
    <Group onLayoutChanged={remember({ left, right })}>
      <Panel panelRef={left} defaultSize={kept.left ?? usual.left} minSize={300} maxSize={720} {...FIXED}>
        <Group orientation="vertical" onLayoutChanged={remember({ outliner })}>
          <Panel panelRef={outliner} defaultSize={kept.outliner ?? usual.outliner} minSize={130} {...FIXED}>
            <Guard>{isFilled && <Outliner />}</Guard>
          </Panel>
          <Separator className="separator" />
          <Panel panelRef={details} minSize={140} collapsible collapsedSize={TAB_BAR}>
            <Guard>{isFilled && <Details panel={details} />}</Guard>
          </Panel>
        </Group>
      </Panel>
      <Separator className="separator" />
      <Panel minSize={240}>
        <div className="theatre">
          <Guard>
            <StatusLine />
          </Guard>
          <div className="stage">
            <Guard>
              <Viewport />
            </Guard>
            <LayerToolbar />
            <ViewToolbar />
            <div className="cards">
              <WindCard />
              <ClipCard />
              <LiveCard />
            </div>
          </div>
          <Guard>
            <Timeline />
          </Guard>
        </div>
      </Panel>
      <Separator className="separator" />
      <Panel panelRef={right} defaultSize={kept.right ?? usual.right} minSize={280} maxSize={520} {...FIXED}>
        <Guard>{isFilled && <Inspector />}</Guard>
      </Panel>
    </Group>
  );
}
