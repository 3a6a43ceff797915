import type { RootState } from '@react-three/fiber';
import { useState } from 'react';
import { extendsSelection, select, useEditor } from '../state/editor.ts';
import { useView } from '../state/view.ts';
import { currentFrame } from './overlays/frame.ts';
import { type Pointer, pickBox, pointerAt } from './pick.ts';

/** Covers the canvas for one drag, so the camera stays still. */
export function BoxSelect({ get }: { get(): RootState }) {
  const [box, setBox] = useState<{ from: Pointer; to: Pointer }>();
  return (
    <div
      className="box-select"
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        const from = pointerAt(get(), event);
        setBox({ from, to: from });
      }}
      onPointerMove={(event) => box && setBox({ ...box, to: pointerAt(get(), event) })}
      onPointerCancel={() => setBox(undefined)}
      onPointerUp={(event) => {
        const frame = currentFrame();
        const kept = extendsSelection(event) ? useEditor.getState().selection : [];
        if (box && frame) select([...kept, ...pickBox(box.from, pointerAt(get(), event), frame)]);
        useView.setState({ tool: undefined });
      }}
    >
      {box && (
        <div
          style={{
            left: Math.min(box.from.x, box.to.x),
            top: Math.min(box.from.y, box.to.y),
            width: Math.abs(box.from.x - box.to.x),
            height: Math.abs(box.from.y - box.to.y),
          }}
        />
      )}
    </div>
  );
}
