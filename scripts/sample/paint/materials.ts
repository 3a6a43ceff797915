import { paintFace } from './face.ts';
import { paintHair } from './hair.ts';
import { type Colour, type Picture, rgb } from './image.ts';
import { paintSwatches } from './swatches.ts';

export const TEXTURE_NAMES = ['Face', 'Hair', 'Swatches'] as const;
export type Textures = Record<(typeof TEXTURE_NAMES)[number], Picture>;

export const paintTextures = (): Textures => ({ Face: paintFace(), Hair: paintHair(), Swatches: paintSwatches() });

export interface Material {
  texture: keyof Textures;
  /** Multiplies the texture in shadow. */
  shade: Colour;
  /** The cosine to the light at which shadow begins. */
  shadowAt: number;
  outline: Colour;
  /** In metres. */
  outlineWidth: number;
  doubleSided?: boolean;
}

export const MATERIALS = {
  Face: { texture: 'Face', shade: rgb(0xf8d4d0), shadowAt: -0.35, outline: rgb(0xa8645c), outlineWidth: 0.0009 },
  Skin: { texture: 'Swatches', shade: rgb(0xf5cac6), shadowAt: 0.25, outline: rgb(0xa8645c), outlineWidth: 0.0009 },
  Hair: { texture: 'Hair', shade: rgb(0xe8b8ba), shadowAt: 0.3, outline: rgb(0x9c5248), outlineWidth: 0.0011 },
  Fur: { texture: 'Swatches', shade: rgb(0xe8c2c2), shadowAt: 0.25, outline: rgb(0xc47c62), outlineWidth: 0.0009 },
  Cloth: {
    texture: 'Swatches',
    shade: rgb(0xc2c2e0),
    shadowAt: 0.35,
    outline: rgb(0x3e3e5c),
    outlineWidth: 0.0012,
    doubleSided: true,
  },
} satisfies Record<string, Material>;

export type MaterialName = keyof typeof MATERIALS;
