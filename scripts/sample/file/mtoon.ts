import { Color, SRGBColorSpace } from 'three';
import { lerp, round } from '../math.ts';
import type { Colour } from '../paint/image.ts';
import { MATERIALS, type Material, TEXTURE_NAMES } from '../paint/materials.ts';

/** How sharp the shadow's edge is, on MToon 0.x's scale. */
const TOONY = 0.88;

const ENTRIES: [string, Material][] = Object.entries(MATERIALS);

const linear = ([r, g, b]: Colour): number[] =>
  new Color()
    .setRGB(r / 255, g / 255, b / 255, SRGBColorSpace)
    .toArray()
    .map(round);

const gamma = (colour: Colour): number[] => [...colour.map((channel) => round(channel / 255)), 1];

function mtoon1(material: Material): object {
  const toony = lerp(TOONY, 1, 0.5 + material.shadowAt / 2);
  return {
    specVersion: '1.0',
    shadeColorFactor: linear(material.shade),
    shadeMultiplyTexture: { index: TEXTURE_NAMES.indexOf(material.texture) },
    shadingShiftFactor: round(toony - 1 - material.shadowAt),
    shadingToonyFactor: round(toony),
    giEqualizationFactor: 0.9,
    matcapFactor: [0, 0, 0],
    outlineWidthMode: 'worldCoordinates',
    outlineWidthFactor: material.outlineWidth,
    outlineColorFactor: linear(material.outline),
    outlineLightingMixFactor: 0,
  };
}

/** The glTF materials. They fall back to unlit where MToon is unknown. */
export const gltfMaterials = (withMtoon: boolean): object[] =>
  ENTRIES.map(([name, material]) => ({
    name,
    pbrMetallicRoughness: { baseColorTexture: { index: TEXTURE_NAMES.indexOf(material.texture) }, metallicFactor: 0 },
    doubleSided: material.doubleSided,
    extensions: { KHR_materials_unlit: {}, VRMC_materials_mtoon: withMtoon ? mtoon1(material) : undefined },
  }));

/** The same materials as VRM 0.x stores them: sRGB colours, and the outline's width in centimetres. */
export const materialProperties = (): object[] =>
  ENTRIES.map(([name, material]) => {
    const texture = TEXTURE_NAMES.indexOf(material.texture);
    return {
      name,
      shader: 'VRM/MToon',
      renderQueue: 2000,
      floatProperties: {
        _MToonVersion: 38,
        _BlendMode: 0,
        _SrcBlend: 1,
        _DstBlend: 0,
        _ZWrite: 1,
        _CullMode: material.doubleSided ? 0 : 2,
        _ShadeShift: material.shadowAt,
        _ShadeToony: TOONY,
        _IndirectLightIntensity: 0.1,
        _OutlineWidthMode: 1,
        _OutlineWidth: round(material.outlineWidth * 100),
        _OutlineColorMode: 0,
        _OutlineLightingMix: 0,
        _OutlineCullMode: 1,
      },
      vectorProperties: {
        _Color: [1, 1, 1, 1],
        _ShadeColor: gamma(material.shade),
        _OutlineColor: gamma(material.outline),
        _EmissionColor: [0, 0, 0, 1],
        _RimColor: [0, 0, 0, 1],
        _MainTex: [0, 0, 1, 1],
        _ShadeTexture: [0, 0, 1, 1],
      },
      textureProperties: { _MainTex: texture, _ShadeTexture: texture },
      keywordMap: { MTOON_OUTLINE_WIDTH_WORLD: true, MTOON_OUTLINE_COLOR_FIXED: true },
      tagMap: { RenderType: 'Opaque' },
    };
  });
