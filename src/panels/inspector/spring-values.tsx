import { t } from '../../i18n/index.ts';
import { adjust, numbersOf, RANGES, setAllValues } from '../../rigging/adjust.ts';
import { effectiveValues, hitRadiusScale } from '../../sim/runtimes.ts';
import { DIRECTION_NAMES, directionOf, vectorOf } from '../../state/directions.ts';
import { edit, preview, useDocument } from '../../state/editor.ts';
import { mirrored } from '../../state/rigging.ts';
import { selectionIn, useSelection } from '../../state/selection.ts';
import { useRuntime, useView } from '../../state/view.ts';
import { spreadOf } from '../../util/arrays.ts';
import { IDENTITY, length, roundToFloat, type Vec3 } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { type NumberKey, rootOf, type Values } from '../../vrm/rig.ts';
import { restWorld } from '../../vrm/skeleton.ts';
import { Fields, lengthUnit, type NumberField } from '../controls/fields.tsx';
import { Options } from './pieces.tsx';

export const SLIDERS: Record<NumberKey, Pick<NumberField, 'usualMax' | 'step' | 'curve'>> = {
  stiffness: { usualMax: 4, step: 0.01, curve: 2 },
  gravityPower: { usualMax: 2, step: 0.005, curve: 3 },
  dragForce: { usualMax: 1, step: 0.01 },
  hitRadius: { usualMax: 0.1, step: 0.001, curve: 1.5 },
};

const selected = (doc: VrmDocument) => selectionIn(doc.rig).settings;
const setting = (values: Values) => mirrored((doc) => setAllValues(doc, selected(doc), values));

export function SpringValues() {
  const { rig } = useDocument();
  const { settings, chains } = useSelection();
  const runtime = useRuntime();

  function number(key: NumberKey): NumberField {
    const spread = spreadOf(numbersOf(settings, key, runtime));
    const isDefault = settings.every(({ values }) => values[key] === undefined);
    const scale = hitRadiusScale(restWorld(rig.skeleton)[rootOf(chains[0])] ?? IDENTITY, runtime);
    return {
      key,
      label: t(`field.${key}`),
      help: [t(`help.${key}`), isDefault && t('field.default')].filter(Boolean).join(' '),
      ...SLIDERS[key],
      ...(key === 'hitRadius' && lengthUnit(scale, SLIDERS[key])),
      spread,
      range: RANGES[key],
      makeEqual: () =>
        edit((doc) => setting({ [key]: roundToFloat(spreadOf(numbersOf(selected(doc), key, runtime)).mean) })(doc)),
      onChange: (value) => preview(mirrored((doc) => adjust(doc, selected(doc), key, value, runtime))),
    };
  }

  return (
    <>
      <Fields fields={[number('stiffness'), number('dragForce'), number('hitRadius'), number('gravityPower')]} />
      <Direction />
    </>
  );
}

/** By name. Any other direction has a handle in the viewport, and three numbers. */
function Direction() {
  const { rig } = useDocument();
  const runtime = useRuntime();
  const aims = useView((state) => state.aimsGravity);
  const vectors = useSelection().settings.map(({ values }) => effectiveValues(values, runtime).gravityDir);
  const names = vectors.map((vector) => (!aims && directionOf(rig, vector)) || 'other');
  const spreads = [0, 1, 2].map((axis) => spreadOf(vectors.map((vector) => vector[axis])));
  const mean = spreads.map((spread) => (spread.min === spread.max ? spread.mean : roundToFloat(spread.mean))) as Vec3;
  const size = length(mean);
  const remark = size === 0 ? t('field.noDirection') : t('field.notUnit', { length: Number(size.toFixed(2)) });
  const isMixed = spreads.some(({ min, max }) => min !== max);
  const isOther = names.every((name) => name === 'other');
  return (
    <>
      <Options
        label="field.gravityDir"
        hint="help.gravityDir"
        values={names}
        options={[...DIRECTION_NAMES, 'other' as const].map((name) => [name, t(`direction.${name}`)])}
        onChange={(name) => {
          useView.setState({ aimsGravity: name === 'other' });
          if (name !== 'other') edit(setting({ gravityDir: vectorOf(rig, name) }));
        }}
      />
      {isOther && (
        <Fields
          fields={[
            {
              key: 'gravityDir',
              label: t('field.vector'),
              help: t('help.vector'),
              note: isMixed ? t('field.mixed') : Math.abs(size - 1) > 0.01 ? remark : undefined,
              step: 0.1,
              vector: mean,
              onChange: (change: (vector: Vec3) => Vec3) => preview(setting({ gravityDir: change(mean) })),
            },
          ]}
        />
      )}
    </>
  );
}
