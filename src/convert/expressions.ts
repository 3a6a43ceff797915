// Expressions, which 0.x calls blend shapes.

import type { BlendShapeGroup, BlendShapeMaterialbind } from '@pixiv/types-vrm-0.0';
import type { Expression, ExpressionTextureTransformBind } from '@pixiv/types-vrmc-vrm-1.0';
import { clamp } from '../util/math.ts';
import { extrasOf, flipped, type Job, lookBack, lookUp, nodesWith, unlessEmpty } from './job.ts';

// biome-ignore format: a table
const PRESETS = [
  ['a', 'aa'], ['i', 'ih'], ['u', 'ou'], ['e', 'ee'], ['o', 'oh'],
  ['joy', 'happy'], ['angry', 'angry'], ['sorrow', 'sad'], ['fun', 'relaxed'], ['neutral', 'neutral'],
  ['blink', 'blink'], ['blink_l', 'blinkLeft'], ['blink_r', 'blinkRight'],
  ['lookup', 'lookUp'], ['lookdown', 'lookDown'], ['lookleft', 'lookLeft'], ['lookright', 'lookRight'],
] as const;

// biome-ignore format: a table
const COLOURS = [
  ['_Color', 'color'], ['_ShadeColor', 'shadeColor'], ['_EmissionColor', 'emissionColor'],
  ['_RimColor', 'rimColor'], ['_OutlineColor', 'outlineColor'],
] as const;

/** In the file an expression holds neither its name nor its preset. */
type Stored = Omit<Expression, 'preset'>;

function expressionOf(job: Job, group: BlendShapeGroup, name: string): Stored {
  const { gltf, v0, lose } = job;
  const [colours, placings] = [
    [] as NonNullable<Stored['materialColorBinds']>,
    new Map<number, ExpressionTextureTransformBind>(),
  ];
  for (const { materialName, propertyName = '', targetValue = [] } of group.materialValues ?? []) {
    const material = gltf.materials?.findIndex((each) => each.name === materialName) ?? -1;
    const [type, [x = 0, y = 0, z = 0, w = 1]] = [lookUp(COLOURS, propertyName), targetValue];
    if (material < 0) continue;
    if (type) colours.push({ material, type, targetValue: [x, y, z, w] });
    else if (/^_MainTex_ST(_[ST])?$/.test(propertyName)) {
      // `_S` sets only what goes across, and `_T` only what goes up.
      const [u = 0, v = 0, width = 1, height = 1] = v0.materialProperties?.[material]?.vectorProperties?._MainTex ?? [];
      const { scale = [width, height], offset = flipped([u, v], scale) } = placings.get(material) ?? {};
      const pick = (own: number[], given: number[]): [number, number] => [
        (propertyName.endsWith('_T') ? own : given)[0],
        (propertyName.endsWith('_S') ? own : given)[1],
      ];
      placings.set(material, { material, scale: pick(scale, [x, y]), offset: pick(offset, flipped([z, w], [x, y])) });
    } else lose('binds', name);
  }
  const morphs = (group.binds ?? []).flatMap(({ mesh = -1, index = -1, weight = 100 }) =>
    gltf.meshes?.[mesh]?.primitives[0].targets?.[index]
      ? nodesWith(job, mesh).map((node) => ({ node, index, weight: clamp(weight / 100, 0, 1) }))
      : [],
  );
  return {
    morphTargetBinds: unlessEmpty(morphs),
    materialColorBinds: unlessEmpty(colours),
    textureTransformBinds: unlessEmpty([...placings.values()]),
    isBinary: !!group.isBinary,
    ...extrasOf(group),
  };
}

export function expressionsUp(job: Job): void {
  const [presets, customs] = [new Map<string, Stored>(), new Map<string, Stored>()];
  const groups = job.v0.blendShapeMaster?.blendShapeGroups ?? [];
  const isPreset = (group: BlendShapeGroup) => Number(!!lookUp(PRESETS, group.presetName?.toLowerCase()));
  for (const group of groups.toSorted((a, b) => isPreset(b) - isPreset(a))) {
    const name = group.name || `Expression ${groups.indexOf(group) + 1}`;
    // 1.0 allows no custom expression with a preset's name.
    const named = [...PRESETS, ['surprised', 'surprised']].find((pair) =>
      pair.some((each) => each.toLowerCase() === name.toLowerCase()),
    );
    const preset =
      lookUp(PRESETS, group.presetName?.toLowerCase()) ?? (presets.has(named?.[1] ?? '') ? undefined : named?.[1]);
    const [list, key] = preset ? [presets, preset] : [customs, name === named?.[1] ? `${name} 2` : name];
    if (list.has(key)) job.lose('twice', name);
    else list.set(key, expressionOf(job, group, name));
  }
  const [preset, custom] = [presets, customs].map((list) => (list.size > 0 ? Object.fromEntries(list) : undefined));
  if (groups.length > 0)
    job.v1.expressions = { preset, custom, ...extrasOf(job.v0.blendShapeMaster) } as typeof job.v1.expressions;
}

/** Materials have their own names by now, and each mesh its own node. */
export function expressionsDown({ gltf, v0, v1, lose }: Job): void {
  const { preset = {}, custom = {} } = v1.expressions ?? {};
  const groups = [...Object.entries(preset), ...Object.entries(custom)].map(([key, expression], i): BlendShapeGroup => {
    const { morphTargetBinds = [], materialColorBinds = [], textureTransformBinds = [] } = expression;
    const isPreset = i < Object.keys(preset).length;
    const presetName = (isPreset && lookBack(PRESETS, key)) || 'unknown';
    const name = isPreset
      ? (presetName === 'unknown' ? key : presetName).replace(/^.|_./g, (start) => start.toUpperCase())
      : key;
    const { overrideBlink, overrideLookAt, overrideMouth } = expression;
    if ([overrideBlink, overrideLookAt, overrideMouth].some((each) => each && each !== 'none')) lose('overrides', name);
    if (materialColorBinds.some(({ type }) => !lookBack(COLOURS, type))) lose('binds', name);
    const bind = (
      material: number,
      propertyName: string | undefined,
      targetValue: number[],
    ): BlendShapeMaterialbind[] =>
      propertyName && gltf.materials?.[material]
        ? [{ materialName: gltf.materials[material].name, propertyName, targetValue }]
        : [];
    return {
      name,
      presetName,
      binds: morphTargetBinds
        .map(({ node, index, weight }) => ({
          mesh: gltf.nodes[node]?.mesh,
          index,
          weight: Number((100 * weight).toPrecision(7)),
        }))
        .filter(({ mesh }) => mesh !== undefined),
      materialValues: [
        ...materialColorBinds.flatMap(({ material, type, targetValue }) =>
          bind(material, lookBack(COLOURS, type), targetValue),
        ),
        ...textureTransformBinds.flatMap(({ material, scale = [1, 1], offset = [0, 0] }) =>
          bind(material, '_MainTex_ST', [...scale, ...flipped(offset, scale)]),
        ),
      ],
      isBinary: !!expression.isBinary,
      ...extrasOf(expression),
    };
  });
  v0.blendShapeMaster = { blendShapeGroups: groups, ...extrasOf(v1.expressions) };
}
