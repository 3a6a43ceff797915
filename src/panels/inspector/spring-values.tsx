import { t } from '../../i18n/index.ts';
import { effectiveValues } from '../../sim/runtimes.ts';
import { edit, preview } from '../../state/editor.ts';
import { mirrored } from '../../state/rigging.ts';
import { selectionIn, useSelection } from '../../state/selection.ts';
import { useRuntime } from '../../state/view.ts';
import { adjust, numbersOf, RANGES, setAllValues } from '../../tune/adjust.ts';
import { length, roundToFloat, type Vec3 } from '../../util/math.ts';
import { spreadOf } from '../../util/statistics.ts';
import { shortNumber } from '../../util/template.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import type { NumberKey, ValueKey, Values } from '../../vrm/rig.ts';
import { Fields, type NumberField, type VectorField } from '../controls/fields.tsx';

export const SLIDERS: Record<NumberKey, Pick<NumberField, 'usualMax' | 'step'>> = {
  stiffness: { usualMax: 4, step: 0.01 },
  gravityPower: { usualMax: 2, step: 0.01 },
  dragForce: { usualMax: 1, step: 0.01 },
  hitRadius: { usualMax: 0.1, step: 0.001 },
};

const selected = (doc: VrmDocument) => selectionIn(doc.rig).settings;

export function SpringValues() {
  const { settings } = useSelection();
  const runtime = useRuntime();

  function common(key: ValueKey, mixed: string | undefined, equal: Values) {
    const isDefault = settings.every(({ values }) => values[key] === undefined);
    const note = mixed ? (
      <>
        {mixed}
        <button
          type="button"
          className="link"
          onClick={() => edit(mirrored((doc) => setAllValues(doc, selected(doc), equal)))}
        >
          {t('field.equal')}
        </button>
      </>
    ) : (
      isDefault && t('field.default')
    );
    return { key, label: t(`field.${key}`), help: t(`help.${key}`), note };
  }

  function number(key: NumberKey): NumberField {
    const spread = spreadOf(numbersOf(settings, key, runtime));
    const { mean, min, max } = spread;
    const mixed = min === max ? undefined : t('field.range', { min: shortNumber(min), max: shortNumber(max) });
    return {
      ...common(key, mixed, { [key]: roundToFloat(mean) }),
      ...SLIDERS[key],
      spread,
      range: RANGES[key],
      onChange: (value) => preview(mirrored((doc) => adjust(doc, selected(doc), key, value, runtime))),
    };
  }

  function direction(): VectorField {
    const vectors = settings.map(({ values }) => effectiveValues(values, runtime).gravityDir);
    const spreads = [0, 1, 2].map((axis) => spreadOf(vectors.map((vector) => vector[axis])));
    const mean = spreads.map((spread) => (spread.min === spread.max ? spread.mean : roundToFloat(spread.mean))) as Vec3;
    const mixed = spreads.some(({ min, max }) => min !== max) ? t('field.mixed') : undefined;
    const size = length(mean);
    const remark = size === 0 ? t('field.noDirection') : t('field.notUnit', { length: Number(size.toFixed(2)) });
    return {
      ...common('gravityDir', mixed, { gravityDir: mean }),
      ...(!mixed && Math.abs(size - 1) > 0.01 && { note: remark }),
      step: 0.1,
      vector: mean,
      onChange: (axis, value) =>
        preview(mirrored((doc) => setAllValues(doc, selected(doc), { gravityDir: mean.with(axis, value) as Vec3 }))),
    };
  }

  return (
    <Fields
      fields={[number('stiffness'), number('gravityPower'), direction(), number('dragForce'), number('hitRadius')]}
    />
  );
}
