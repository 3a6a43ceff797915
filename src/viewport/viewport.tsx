import { Canvas, type RootState, useFrame, useThree } from '@react-three/fiber';
import { useEffect, useState } from 'react';
import { t } from '../i18n/index.ts';
import { useClipping } from '../state/clipping.ts';
import { useCompare } from '../state/compare.ts';
import { useEditor } from '../state/editor.ts';
import { useFeels } from '../state/feels.ts';
import { useSwing } from '../state/make-swing.ts';
import { onFrame, usePlayback } from '../state/playback.ts';
import { useView } from '../state/view.ts';
import { useVisibility } from '../state/visibility.ts';
import { Avatar } from './avatar.tsx';
import { BoxSelect } from './box-select.tsx';
import { CameraRig } from './camera.tsx';
import { Chips } from './chips.tsx';
import { useDragTools } from './drag-tools.ts';
import { FeelButtons, FeelGrid } from './feel-grid.tsx';
import { Floor, Stools } from './floor.tsx';
import { Ghost } from './ghost.tsx';
import { Handles } from './handles/handles.tsx';
import { Labels } from './labels.tsx';
import { Lights } from './lights.ts';
import { Overlays } from './overlays.tsx';
import { usePointer } from './pointer.ts';
import { useModel, usePreparingLimit, useShownDocuments, useSkinned } from './use-model.ts';
import { hasWebgl, hasWebglStill } from './webgl.ts';
import './viewport.css';

export function Viewport() {
  const [status, setStatus] = useState<'drawing' | 'lost' | 'noWebgl'>(() => (hasWebgl() ? 'drawing' : 'noWebgl'));
  const [three, setThree] = useState<RootState>();
  const tool = useView((state) => state.tool);
  usePreparingLimit(status === 'drawing');
  if (status !== 'drawing') {
    return (
      <div className="empty failure" role="alert">
        <p>{t(`viewport.${status}`)}</p>
        <button type="button" className="button" onClick={() => setStatus(hasWebglStill() ? 'drawing' : 'noWebgl')}>
          {t('viewport.redraw')}
        </button>
      </div>
    );
  }
  // Unmounting a canvas also loses its context, which is not an error.
  const watch = (canvas: HTMLCanvasElement) =>
    canvas.addEventListener('webglcontextlost', () => canvas.isConnected && setStatus('lost'));
  return (
    <>
      <Canvas
        flat
        frameloop="demand"
        camera={{ fov: 26 }}
        role="img"
        aria-label={t('viewport.label')}
        onCreated={(state) => {
          watch(state.gl.domElement);
          setThree(state);
        }}
      >
        <Scene />
      </Canvas>
      {three && <Handles get={three.get} />}
      {three && tool === 'box' && <BoxSelect get={three.get} />}
      {three && <Labels get={three.get} />}
      <Chips />
      <FeelButtons />
    </>
  );
}

function Scene() {
  const invalidate = useThree((state) => state.invalidate);
  const loaded = useModel(useEditor((state) => state.doc?.source));
  const [shown, other] = useShownDocuments();
  const model = useSkinned(loaded, shown);
  usePointer(model);
  useDragTools(model);
  const ghost = useCompare((state) => state.ghost);
  const isComparing = useFeels(({ compared }) => !!compared);
  const [lights] = useState(() => new Lights());
  useFrame(({ camera }) => lights.follow(camera));
  useEffect(() => {
    const redraw = () => invalidate();
    redraw();
    if (!model) return;
    const stops = [
      onFrame(redraw),
      useEditor.subscribe(redraw),
      useView.subscribe(redraw),
      useClipping.subscribe((now, before) => now.lines !== before.lines && redraw()),
      useVisibility.subscribe(redraw),
      useSwing.subscribe(redraw),
      useFeels.subscribe(redraw),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, [invalidate, model]);
  // A frame that is asked for only by the next step of playback would come one display frame late, at half the rate.
  useFrame(() => model && usePlayback.getState().playing && invalidate());

  return (
    loaded &&
    model && (
      <>
        <primitive object={lights} />
        {isComparing ? (
          <FeelGrid model={model} lights={lights} />
        ) : (
          <>
            <Floor />
            <Avatar model={model} />
            {ghost !== 'off' && other && <Ghost model={loaded} doc={other} place={ghost} />}
            <Overlays />
          </>
        )}
        <Stools />
        <CameraRig model={loaded} />
      </>
    )
  );
}
