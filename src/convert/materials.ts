// MToon and unlit materials. 0.x keeps Unity's own properties beside each glTF material, and 1.0 extends the material.

import type { GLTF } from '@gltf-transform/core';
import type { Material } from '@pixiv/types-vrm-0.0';
import type { VRMCMaterialsMToon as MToon } from '@pixiv/types-vrmc-materials-mtoon-1.0';
import { clamp } from '../util/math.ts';
import { flipped, type Job } from './job.ts';

const [MTOON, UNLIT, PLACING] = ['VRMC_materials_mtoon', 'KHR_materials_unlit', 'KHR_texture_transform'];
const [STRENGTH, OLD_STRENGTH] = ['KHR_materials_emissive_strength', 'VRMC_materials_hdr_emissiveMultiplier'];

const toLinear = (value: number) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
const toSrgb = (value: number) => (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);

/** Each property in 0.x and in 1.0, with its default in each. A number is multiplied by `factor` on the way up. */
// biome-ignore format: a table
const NUMBERS = [
  { old: '_RimFresnelPower', now: 'parametricRimFresnelPowerFactor', usual: [1, 5], factor: 1 },
  { old: '_RimLift', now: 'parametricRimLiftFactor', usual: [0, 0], factor: 1 },
  { old: '_RimLightingMix', now: 'rimLightingMixFactor', usual: [0, 1], factor: 1 },
  { old: '_OutlineLightingMix', now: 'outlineLightingMixFactor', usual: [1, 1], factor: 1 },
  { old: '_UvAnimScrollX', now: 'uvAnimationScrollXSpeedFactor', usual: [0, 0], factor: 1 },
  { old: '_UvAnimScrollY', now: 'uvAnimationScrollYSpeedFactor', usual: [0, 0], factor: -1 },
  { old: '_UvAnimRotation', now: 'uvAnimationRotationSpeedFactor', usual: [0, 0], factor: 2 * Math.PI },
] as const;
const COLOURS = [
  {
    old: '_ShadeColor',
    now: 'shadeColorFactor',
    usual: [
      [0.97, 0.81, 0.86],
      [0, 0, 0],
    ],
  },
  {
    old: '_RimColor',
    now: 'parametricRimColorFactor',
    usual: [
      [0, 0, 0],
      [0, 0, 0],
    ],
  },
  {
    old: '_OutlineColor',
    now: 'outlineColorFactor',
    usual: [
      [0, 0, 0],
      [0, 0, 0],
    ],
  },
] as const;
const TEXTURES = [
  ['_ShadeTexture', 'shadeMultiplyTexture'],
  ['_SphereAdd', 'matcapTexture'],
  ['_RimTexture', 'rimMultiplyTexture'],
  ['_OutlineWidthTexture', 'outlineWidthMultiplyTexture'],
  ['_UvAnimMaskTexture', 'uvAnimationMaskTexture'],
] as const;

/** By `_OutlineWidthMode`: its name in 1.0, and how many of 0.x's units make one of 1.0's. */
const OUTLINES = [
  ['none', 100],
  ['worldCoordinates', 100],
  ['screenCoordinates', 200],
] as const;

/** By `_BlendMode`. */
// biome-ignore format: a table
const BLENDS = [
  { alphaMode: 'OPAQUE', shader: 'VRM/UnlitTexture', type: 'Opaque', queue: -1, keyword: undefined },
  { alphaMode: 'MASK', shader: 'VRM/UnlitCutout', type: 'TransparentCutout', queue: 2450, keyword: '_ALPHATEST_ON' },
  { alphaMode: 'BLEND', shader: 'VRM/UnlitTransparent', type: 'Transparent', queue: 3000, keyword: '_ALPHABLEND_ON' },
  { alphaMode: 'BLEND', shader: 'VRM/UnlitTransparentZWrite', type: 'Transparent', queue: 2501, keyword: '_ALPHABLEND_ON' },
] as const;

/** Unity draws by the keywords, whatever `_BlendMode` says. */
function blendOf({ shader, keywordMap: keywords = {}, floatProperties: numbers = {} }: Material): number {
  if (shader !== 'VRM/MToon') return BLENDS.findIndex((each) => each.shader === shader);
  return keywords._ALPHABLEND_ON ? (numbers._ZWrite === 1 ? 3 : 2) : keywords._ALPHATEST_ON ? 1 : 0;
}

function materialUp({ gltf, v0, lose }: Job, material: GLTF.IMaterial, old: Material): void {
  const { floatProperties: numbers = {}, vectorProperties: vectors = {}, textureProperties: textures = {} } = old;
  const [mode, isToon, name] = [blendOf(old), old.shader === 'VRM/MToon', material.name];
  const [u = 0, v = 0, width = 1, height = 1] = vectors._MainTex ?? [];
  const placing = { offset: flipped([u, v], [width, height]), scale: [width, height] };
  const extensions = String([u, v, width, height]) === '0,0,1,1' ? undefined : { [PLACING]: placing };
  const textureOf = (key: string) =>
    gltf.textures?.[textures[key]] && {
      index: textures[key] as number,
      extensions: key === '_SphereAdd' ? undefined : extensions,
    };
  const colourOf = (key: string, usual: readonly number[]) =>
    usual.map((value, i) => clamp(toLinear(vectors[key]?.[i] ?? value), 0, 1));
  const emission: number[] = isToon ? [0, 1, 2].map((i) => Math.max(0, vectors._EmissionColor?.[i] ?? 0)) : [0, 0, 0];
  const strength = Math.max(1, ...emission);
  const normal = isToon && textureOf('_BumpMap');
  Object.assign(material, {
    pbrMetallicRoughness: {
      ...material.pbrMetallicRoughness,
      baseColorFactor: [...colourOf('_Color', [1, 1, 1]), clamp(vectors._Color?.[3] ?? 1, 0, 1)],
      baseColorTexture: textureOf('_MainTex'),
    },
    emissiveFactor: emission.map((value) => value / strength),
    emissiveTexture: isToon ? textureOf('_EmissionMap') : undefined,
    normalTexture: normal ? { ...normal, scale: numbers._BumpScale ?? 1 } : undefined,
    alphaMode: BLENDS[mode].alphaMode,
    alphaCutoff: mode === 1 ? Math.max(0, numbers._Cutoff ?? 0.5) : undefined,
    doubleSided: isToon && (numbers._CullMode ?? 2) !== 2,
    extensions: {
      ...material.extensions,
      [UNLIT]: {},
      [STRENGTH]: strength > 1 ? { emissiveStrength: strength } : undefined,
    },
  });
  if (!isToon && mode !== 3) return;

  const queueOf = (each: Material) => each.renderQueue ?? BLENDS[mode].queue;
  const queues = [...new Set(v0.materialProperties?.filter((each) => blendOf(each) === mode).map(queueOf))];
  const rank =
    mode < 2 ? 0 : queues.filter((queue) => (mode === 2 ? queue > queueOf(old) : queue < queueOf(old))).length;
  const { _ShadeShift: shift = 0, _ShadeToony: toony = 0.9, _IndirectLightIntensity: indirect = 0.1 } = numbers;
  const shadingToonyFactor = clamp(1 - ((1 - shift) * (1 - toony)) / 2, 0, 1);
  const [outlineWidthMode, units] = OUTLINES[numbers._OutlineWidthMode] ?? OUTLINES[0];
  const toon: MToon = {
    specVersion: '1.0',
    transparentWithZWrite: mode === 3,
    renderQueueOffsetNumber: (mode === 2 ? -1 : 1) * Math.min(rank, 9) + 0,
    ...Object.fromEntries(
      NUMBERS.map(({ old: key, now, usual, factor }) => [now, factor * (numbers[key] ?? usual[0]) + 0]),
    ),
    ...Object.fromEntries(
      COLOURS.map(({ old: key, now, usual }) => [
        now,
        colourOf(key, isToon || key !== '_ShadeColor' ? usual[0] : [1, 1, 1]),
      ]),
    ),
    ...Object.fromEntries(TEXTURES.map(([key, now]) => [now, textureOf(key)])),
    shadingToonyFactor,
    shadingShiftFactor: clamp(shadingToonyFactor - shift - 1, -1, 1),
    giEqualizationFactor: clamp(1 - indirect, 0, 1),
    matcapFactor: textureOf('_SphereAdd') ? [1, 1, 1] : [0, 0, 0],
    outlineWidthMode,
    outlineWidthFactor: Math.max(0, numbers._OutlineWidth ?? 0) / units,
  };
  toon.shadeMultiplyTexture ??= textureOf('_MainTex');
  if (!numbers._OutlineColorMode) toon.outlineLightingMixFactor = 0;
  // In 1.0 the mix dims the matcap too, and UniVRM's own conversion lights both fully.
  toon.rimLightingMixFactor = 1;
  Object.assign(material.extensions as object, { [MTOON]: toon });

  const { _ReceiveShadowRate = 1, _ShadingGradeRate = 1, _LightColorAttenuation = 0 } = numbers;
  const hasShadowMaps = textureOf('_ReceiveShadowTexture') || textureOf('_ShadingGradeTexture');
  if (_ReceiveShadowRate < 1 || _ShadingGradeRate < 1 || _LightColorAttenuation > 0 || hasShadowMaps)
    lose('shadows', name);
  if (toon.outlineWidthMultiplyTexture || toon.uvAnimationMaskTexture) lose('masks', name);
  if (numbers._CullMode === 1) lose('culling', name);
  if (rank > 9) lose('queues', name);
  lose('lighting');
}

export function materialsUp(job: Job): void {
  const { gltf, v0, lose } = job;
  // Before 0.107, UniVRM wrote a plain material's emission in sRGB.
  const isOld = Number(/^UniVRM-0\.(\d+)/.exec(v0.exporterVersion ?? '')?.[1]) < 107;
  for (const [i, material] of (gltf.materials ?? []).entries()) {
    const old = v0.materialProperties?.[i] ?? {};
    if (blendOf(old) >= 0) materialUp(job, material, old);
    else if (isOld) material.emissiveFactor &&= material.emissiveFactor.map(toLinear);
    if (blendOf(old) < 0 && old.shader && !/^(VRM_USE_GLTFSHADER|Standard|UniGLTF\/)/.test(old.shader))
      lose('shader', material.name);
  }
}

interface Placing {
  offset?: number[];
  scale?: number[];
  rotation?: number;
}

function materialDown({ lose }: Job, material: GLTF.IMaterial, toon: MToon): Material {
  const {
    name,
    emissiveFactor = [0, 0, 0],
    normalTexture,
    pbrMetallicRoughness: { baseColorFactor = [1, 1, 1, 1], baseColorTexture } = {},
  } = material;
  const { [STRENGTH]: strength, [OLD_STRENGTH]: older } = material.extensions as Record<
    string,
    Record<string, number> | undefined
  >;
  const infos = [
    ['_MainTex', baseColorTexture],
    ['_BumpMap', normalTexture],
    ['_EmissionMap', material.emissiveTexture],
    ...TEXTURES.map(([key, now]) => [key, toon[now]] as const),
  ].filter(([, info]) => info) as [string, GLTF.ITextureInfo][];
  const placings = infos.flatMap(([key, info]) => {
    const { offset = [0, 0], scale = [1, 1], rotation = 0 } = (info.extensions?.[PLACING] ?? {}) as Placing;
    return key === '_SphereAdd' ? [] : [[...flipped(offset, scale), ...scale, rotation]];
  });
  const placing = placings[0]?.slice(0, 4) ?? [0, 0, 1, 1];
  const mode =
    material.alphaMode === 'MASK' ? 1 : material.alphaMode !== 'BLEND' ? 0 : toon.transparentWithZWrite ? 3 : 2;
  const { type, queue, keyword } = BLENDS[mode];
  const {
    shadingShiftFactor: shift = 0,
    shadingToonyFactor: toony = 0.9,
    outlineLightingMixFactor: mix = 1,
    matcapFactor = [1, 1, 1],
  } = toon;
  const outline = Math.max(
    0,
    OUTLINES.findIndex(([each]) => each === toon.outlineWidthMode),
  );
  const keywords = [
    keyword,
    normalTexture && '_NORMALMAP',
    outline > 0 && `MTOON_OUTLINE_WIDTH_${outline === 1 ? 'WORLD' : 'SCREEN'}`,
    outline > 0 && `MTOON_OUTLINE_COLOR_${mix > 0 ? 'MIXED' : 'FIXED'}`,
  ];

  if (toon.shadingShiftTexture || Math.abs(shift) > toony + 1e-6) lose('shading', name);
  if (toon.matcapTexture && matcapFactor.some((value) => value !== 1)) lose('matcap', name);
  if (placings.some((each) => String(each) !== String([...placing, 0]))) lose('placing', name);
  if (toon.outlineWidthMultiplyTexture || toon.uvAnimationMaskTexture) lose('masks', name);
  lose('lighting');
  return {
    name,
    shader: 'VRM/MToon',
    renderQueue: queue + (mode < 2 ? 0 : (toon.renderQueueOffsetNumber ?? 0)),
    floatProperties: {
      ...Object.fromEntries(NUMBERS.map(({ old, now, usual, factor }) => [old, (toon[now] ?? usual[1]) / factor + 0])),
      _Cutoff: material.alphaCutoff ?? 0.5,
      _BumpScale: normalTexture?.scale ?? 1,
      _ShadeShift: clamp(toony - shift - 1, -1, 1),
      _ShadeToony: 2 - toony + shift === 0 ? 0.9 : clamp((toony + shift) / (2 - toony + shift), 0, 1),
      _IndirectLightIntensity: 1 - (toon.giEqualizationFactor ?? 0.9),
      _OutlineWidth: (toon.outlineWidthFactor ?? 0) * OUTLINES[outline][1],
      _OutlineWidthMode: outline,
      _OutlineColorMode: Number(mix > 0),
      _BlendMode: mode,
      _CullMode: material.doubleSided ? 0 : 2,
      ...{
        _SrcBlend: mode < 2 ? 1 : 5,
        _DstBlend: mode < 2 ? 0 : 10,
        _ZWrite: Number(mode !== 2),
        _AlphaToMask: Number(mode === 1),
      },
      ...{ _ReceiveShadowRate: 1, _ShadingGradeRate: 1, _LightColorAttenuation: 0, _OutlineScaledMaxDistance: 1 },
      ...{ _OutlineCullMode: 1, _DebugMode: 0, _MToonVersion: 38 },
    },
    vectorProperties: {
      _Color: [...baseColorFactor.slice(0, 3).map(toSrgb), baseColorFactor[3]],
      _EmissionColor: [
        ...emissiveFactor.map((value) => value * (strength?.emissiveStrength ?? older?.emissiveMultiplier ?? 1)),
        1,
      ],
      ...Object.fromEntries(
        COLOURS.map(({ old, now, usual }) => [old, [...(toon[now] ?? usual[1]).slice(0, 3).map(toSrgb), 1]]),
      ),
      ...Object.fromEntries(infos.map(([key]) => [key, [0, 0, 1, 1]])),
      _MainTex: placing,
    },
    textureProperties: Object.fromEntries(infos.map(([key, { index }]) => [key, index])),
    keywordMap: Object.fromEntries(keywords.flatMap((each) => (each ? [[each, true]] : []))),
    tagMap: { RenderType: type },
  };
}

export function materialsDown(job: Job): void {
  const names = new Set<string>();
  job.v0.materialProperties = (job.gltf.materials ?? []).map((material, i) => {
    // Expressions find a material by its name.
    material.name ||= `Material ${i}`;
    while (names.has(material.name)) material.name += ` ${i}`;
    names.add(material.name);
    const toon = material.extensions?.[MTOON] as MToon | undefined;
    const empty = { floatProperties: {}, vectorProperties: {}, textureProperties: {}, keywordMap: {}, tagMap: {} };
    if (!toon) return { name: material.name, shader: 'VRM_USE_GLTFSHADER', renderQueue: -1, ...empty };
    const old = materialDown(job, material, toon);
    material.extensions = {
      ...material.extensions,
      [UNLIT]: {},
      [MTOON]: undefined,
      [STRENGTH]: undefined,
      [OLD_STRENGTH]: undefined,
    };
    return old;
  });
}
