import { useThree } from '@react-three/fiber';
import { useEffect, useMemo } from 'react';
import { Color, SRGBColorSpace } from 'three';
import { bodyOf } from '../sim/body.ts';
import { useClipping } from '../state/clipping.ts';
import { useRigStructure } from '../state/selection.ts';
import { groupBy } from '../util/group-by.ts';
import { lerp } from '../util/math.ts';
import type { Model } from './model.ts';
import { palette } from './palette.ts';
import { Tint } from './tint.ts';

/** In body sizes: the depth that gets the strongest colour. */
const DEEP = 0.03;

/** Paints the vertices that clip. They lie inside the body, so the paint shows through it. */
export function Heat({ model }: { model: Model }) {
  const stains = useClipping((state) => state.stains);
  const { size } = bodyOf(useRigStructure());
  const invalidate = useThree((state) => state.invalidate);
  const tint = useMemo(() => new Tint(model, { through: true }), [model]);
  useEffect(() => {
    const siblings = groupBy(model.meshes, ({ node }) => node);
    const colour = new Color();
    tint.paint((part, colours) => {
      const primitive = siblings.get(part.node)?.indexOf(part);
      const stain = stains?.find((each) => each.node === part.node && each.primitive === primitive);
      const rgbAt = (share: number) =>
        colour.setRGB(...lerp(palette['heat-low'], palette['heat-high'], share), SRGBColorSpace).toArray();
      const faint = rgbAt(0);
      for (let at = 0; stain && at < colours.length; at += 4) {
        const depth = stain.depths.get(at / 4);
        colours.set(depth ? [...rgbAt(Math.min(1, depth / (DEEP * size))), 0.9] : faint, at);
      }
    });
    invalidate();
  }, [model, tint, stains, size, invalidate]);
  return null;
}
