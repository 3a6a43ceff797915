// Number fields in a leva panel. leva's own number input keeps a copy of its value, clamps it to the slider and shows
// two decimals, so these are leva plugins that show the document's value and write only on the user's gesture.

import { LevaPanel, useControls, useCreateStore } from 'leva';
import { Components, createPlugin, useDrag, useInputContext } from 'leva/plugin';
import { Equal } from 'lucide-react';
import { createContext, useContext, useEffect, useRef, useState } from 'react';
import { t } from '../../i18n/index.ts';
import { commit, useEditor } from '../../state/editor.ts';
import { threeDigits } from '../../state/names/index.ts';
import type { Spread } from '../../util/arrays.ts';
import { clamp, roundToFloat, type Vec3 } from '../../util/math.ts';
import { IconButton } from './icon-button.tsx';
import { NumberBox } from './number-box.tsx';

interface Field {
  key: string;
  label: string;
  /** It shows on hover and on focus. */
  help?: string;
  /** A line under the field, for what must not be missed. */
  note?: string;
  /** Gives every selected item the mean. It is offered where they differ. */
  makeEqual?(): void;
  /** For a length: the metres in one of the file's units. */
  metres?: number;
  step: number;
}

export interface NumberField extends Field {
  spread: Spread;
  range: [low: number, high: number];
  /** Where the slider ends, unless the value lies beyond it. */
  usualMax: number;
  /** Above 1, the slider gives more of its track to small values. */
  curve?: number;
  onChange(value: number): void;
}

export interface VectorField extends Field {
  /** A component is undefined where the selected items have different values. */
  vector: (number | undefined)[];
  /** `change` gives an item's new vector from the one that it had when the gesture started. */
  onChange(change: (vector: Vec3) => Vec3): void;
}

/** Makes a field a length under a bone of this scale. Its `step` and `usualMax` are given in metres. */
export function lengthUnit(scale: number, { step, usualMax = 0 }: { step: number; usualMax?: number }) {
  // A scale that is 1 but for rounding must not leave its dust in typed values.
  const metres = scale > 0 && Number.isFinite(scale) ? Number(scale.toPrecision(3)) : 1;
  return { metres, step: step / metres, usualMax: usualMax / metres };
}

const FieldsContext = createContext<(NumberField | VectorField)[]>([]);

const PROBLEM_MILLISECONDS = 6000;

const THEME = {
  colors: { elevation1: 'transparent', elevation2: 'transparent', highlight2: 'var(--text)' },
  fonts: { mono: 'var(--font)', sans: 'var(--font)' },
  fontSizes: { root: 'var(--text-size)' },
  space: { sm: '0px', md: '0px', rowGap: '6px', colGap: 'var(--space-2)' },
  sizes: { controlWidth: '70%', rowHeight: 'var(--control-height)' },
};

export function Fields({ fields }: { fields: (NumberField | VectorField)[] }) {
  return (
    <FieldsContext value={fields}>
      <Panel key={fields.map(({ key }) => key).join()} fields={fields} />
    </FieldsContext>
  );
}

function Panel({ fields }: { fields: Field[] }) {
  const store = useCreateStore();
  useControls(
    Object.fromEntries(fields.map(({ key, label }) => [key, field({ label, value: 0, onEditEnd: commit })])),
    { store },
  );
  return (
    <div className="fields">
      <LevaPanel store={store} theme={THEME} titleBar={false} fill flat hideCopyButton />
    </div>
  );
}

const field = createPlugin<{ value: number }, unknown, object>({ component: FieldRow });

function describeSpread({ spread: { min, max }, metres }: NumberField): string | undefined {
  const range = [min, max].map((value) => threeDigits(metres === undefined ? value : 100 * metres * value)).join(' – ');
  return min === max
    ? undefined
    : t('field.range', { range: metres === undefined ? range : t('unit.cm', { amount: range }) });
}

function FieldRow() {
  const { id, key, label } = useInputContext();
  const spec = useContext(FieldsContext).find((each) => each.key === key);
  const selection = useEditor((state) => state.selection);
  const [problem, setProblem] = useState<{ text?: string; selection: string[] }>();
  useEffect(() => {
    const timer = problem && setTimeout(() => setProblem(undefined), PROBLEM_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [problem]);
  if (!spec) return null;
  const help = [spec.help, 'spread' in spec && describeSpread(spec)].filter(Boolean).join(' ');
  const unit = spec.metres !== undefined && <small>{t('unit.cm.alone')}</small>;
  const box = {
    step: spec.step,
    metres: spec.metres,
    describedBy: help ? `${id}-help` : undefined,
    onProblem: (text?: string) => setProblem({ text, selection }),
  };
  return (
    <div className="field">
      <Components.Row input>
        <Components.Label>{label}</Components.Label>
        {'vector' in spec ? (
          <div className="vector">
            {['X', 'Y', 'Z'].map((name, axis) => (
              <NumberBox
                key={name}
                id={axis === 0 ? id : undefined}
                label={`${spec.label} ${name}`}
                value={spec.vector[axis]}
                onChange={(value) => spec.onChange((vector) => vector.with(axis, value) as Vec3)}
                onShift={(by) => spec.onChange((vector) => vector.with(axis, roundToFloat(vector[axis] + by)) as Vec3)}
                {...box}
              />
            ))}
            {unit}
          </div>
        ) : (
          <div className="dial">
            <Slider spec={spec} />
            {spec.makeEqual && spec.spread.min !== spec.spread.max && (
              <IconButton className="equal" label={t('field.equal')} icon={Equal} size={12} onClick={spec.makeEqual} />
            )}
            <NumberBox id={id} value={spec.spread.mean} range={spec.range} onChange={spec.onChange} {...box} />
            {unit}
          </div>
        )}
      </Components.Row>
      {help && (
        <p id={`${id}-help`} role="tooltip" className="tip floating">
          {help}
        </p>
      )}
      {spec.note && <p className="help">{spec.note}</p>}
      {problem?.text && problem.selection === selection && (
        <p className="help problem" role="alert">
          {problem.text}
        </p>
      )}
    </div>
  );
}

/** A pointer-only slider; keyboard users have the number box beside it. A band shows a mixed selection's range. */
function Slider({ spec }: { spec: NumberField }) {
  const track = useRef<HTMLDivElement>(null);
  const [heldMax, setHeldMax] = useState<number>();
  const { curve = 1 } = spec;
  const { mean, min, max } = spec.spread;
  const low = Math.max(spec.range[0], -spec.usualMax);
  const high = heldMax ?? Math.min(spec.range[1], mean > spec.usualMax ? 1.5 * mean : spec.usualMax);
  const share = (value: number) => clamp((value - low) / (high - low), 0, 1) ** (1 / curve);
  const percent = (value: number) => `${100 * share(value)}%`;

  const grip = useRef({ start: 0, width: 1, wrote: false });
  const bind = useDrag(({ first, last, xy: [x], movement: [moved], event }) => {
    const onThumb = event.target !== track.current;
    if (first) {
      const { left, width } = (track.current as HTMLDivElement).getBoundingClientRect();
      grip.current = { start: onThumb ? share(mean) : (x - left) / width, width, wrote: false };
    }
    setHeldMax(last ? undefined : high);
    // After Esc cancels the gesture, the rest of the drag is ignored.
    const cancelled = grip.current.wrote && !useEditor.getState().gesture;
    if (last || cancelled || (first && onThumb)) return;
    const value = low + clamp(grip.current.start + moved / grip.current.width, 0, 1) ** curve * (high - low);
    spec.onChange(roundToFloat(Math.round(value / spec.step) * spec.step));
    grip.current.wrote = !!useEditor.getState().gesture;
  });

  return (
    <div className="slider" ref={track} data-field={spec.key} aria-hidden {...bind()}>
      <span className="filled" style={{ width: percent(mean) }} />
      {min !== max && <span className="band" style={{ left: percent(min), right: `${100 - 100 * share(max)}%` }} />}
      <span className="thumb" style={{ left: percent(mean) }} />
    </div>
  );
}
