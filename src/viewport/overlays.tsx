import { useFrame } from '@react-three/fiber';
import { useEffect, useMemo } from 'react';
import { bodyOf } from '../sim/body.ts';
import { useRigStructure } from '../state/selection.ts';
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

export function Overlays() {
  const { size } = bodyOf(useRigStructure());
  const sketch = useMemo(() => new Sketch(SKIN * size), [size]);
  useEffect(() => () => sketch.dispose(), [sketch]);
  useFrame(() => {
    const frame = currentFrame();
    sketch.redraw(() => {
      if (!frame) return;
      sketch.strength = frame.isQuiet ? QUIET_STRENGTH : 1;
      for (const draw of OVERLAYS) draw(sketch, frame);
      sketch.strength = 1;
      drawCuts(sketch, frame);
    });
  });
  return <primitive object={sketch} />;
}
