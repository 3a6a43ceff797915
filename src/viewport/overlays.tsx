import { useFrame } from '@react-three/fiber';
import { useEffect, useMemo } from 'react';
import { bodyOf } from '../sim/body.ts';
import { useRigStructure } from '../state/selection.ts';
import { clamp } from '../util/math.ts';
import { cameraViewOf } from './handles/handle.ts';
import { drawAncestors } from './overlays/ancestors.ts';
import { drawChains } from './overlays/chains.ts';
import { drawColliders } from './overlays/colliders.ts';
import { drawCuts } from './overlays/cuts.ts';
import { currentFrame } from './overlays/frame.ts';
import { drawLimits } from './overlays/limits.ts';
import { drawSkeleton } from './overlays/skeleton.ts';
import { drawTrails } from './overlays/trails.ts';
import { SKIN, Sketch } from './sketch.ts';

/** Back to front. */
const OVERLAYS = [drawColliders, drawAncestors, drawSkeleton, drawLimits, drawChains, drawTrails];
/** How much of their opacity the other marks keep beside the cut lines. */
const QUIET_STRENGTH = 0.3;
/** Marks have their usual size when the hips' height covers this many pixels, and grow within this range. */
const USUAL_PIXELS = 450;
const ZOOM_RANGE = [0.6, 1.6] as const;

export function Overlays() {
  const { size } = bodyOf(useRigStructure());
  const sketch = useMemo(() => new Sketch(SKIN * size), [size]);
  useEffect(() => () => sketch.dispose(), [sketch]);
  useFrame(({ camera, size: canvas }) => {
    const frame = currentFrame();
    sketch.redraw(() => {
      if (!frame) return;
      const middle = frame.display.position(frame.rig.skeleton.humanBones.get('hips') ?? frame.rig.skeleton.order[0]);
      const pixels = size / Math.abs(cameraViewOf(camera, canvas.height).pixelAt(middle));
      sketch.zoom = clamp(Math.sqrt(pixels / USUAL_PIXELS) || 1, ...ZOOM_RANGE);
      // Whoever selects a collider is placing it, and needs the marks.
      sketch.strength = frame.view.layers.cuts && frame.selection.colliders.length === 0 ? QUIET_STRENGTH : 1;
      for (const draw of OVERLAYS) draw(sketch, frame);
      sketch.strength = 1;
      drawCuts(sketch, frame);
    });
  });
  return <primitive object={sketch} />;
}
