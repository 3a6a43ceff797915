import { type KeyboardEvent, useLayoutEffect, useRef, useState } from 'react';
import { t } from '../../i18n/index.ts';
import { commit, useEditor } from '../../state/editor.ts';
import { threeDigits } from '../../state/names/index.ts';
import { clamp, fitsFloat, roundToFloat } from '../../util/math.ts';
import { isComposing } from './ime.ts';
import { useTyping } from './use-typing.ts';

interface Props {
  id?: string;
  label?: string;
  /** Missing where the selection holds different values. */
  value: number | undefined;
  range?: [low: number, high: number];
  /** For a length: the metres in one of the file's units. It is then shown and typed in centimetres. */
  metres?: number;
  describedBy?: string;
  /** What an arrow key adds. */
  step: number;
  /** Called for each value during a gesture. */
  onChange(value: number): void;
  /** For a box with no value: how far the arrow keys have moved each item since the gesture started. */
  onShift?(by: number): void;
  onProblem?(problem: string | undefined): void;
}

const CENTIMETRES_IN = { mm: 0.1, cm: 1, m: 100 };

/** Accepts full-width digits and a decimal comma, as Japanese and European keyboards type them, and a length's unit. */
function parse(text: string, isLength: boolean): number {
  const plain = text.normalize('NFKC').trim().toLowerCase().replace(',', '.').replace(/[−ー]/, '-').replace('。', '.');
  const [, number = plain, unit = 'cm'] = (isLength && /^(.*?)\s*(mm|cm|m)$/.exec(plain)) || [];
  return /^[-+]?[\d.]/.test(number) ? Number(number) * CENTIMETRES_IN[unit as keyof typeof CENTIMETRES_IN] : Number.NaN;
}

/** The digits that a 32-bit float holds. */
const exactly = (value: number) => String(Number(value.toPrecision(7)));

/** Three digits, or fewer where a small value such as 0.000803 would not fit the box. */
const briefly = (value: number) =>
  threeDigits(Math.abs(value) < 0.01 ? Number(value.toFixed(4)) || Number(value.toPrecision(1)) : value);

/** A number input. It writes only what the user entered, so rounding for display never changes the stored value. */
export function NumberBox({
  id,
  label,
  value,
  range = [-Infinity, Infinity],
  metres,
  describedBy,
  step,
  onChange,
  onShift,
  onProblem,
}: Props) {
  const { typed, drop, props } = useTyping(enter);
  const shifted = useRef(0);
  const [isEdited, setEdited] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  // The text changes to its full digits with the focus, which would drop a selection made earlier.
  useLayoutEffect(() => {
    if (isEdited) input.current?.select();
  }, [isEdited]);
  const factor = metres === undefined ? 1 : 100 * metres;
  // A position that is a rounding error from 0 would show as 1.2e-7.
  const rounded = (shown: number) => briefly(metres === undefined ? shown : Number(shown.toFixed(2)));

  function enter(text: string): void {
    const entered = parse(text, metres !== undefined);
    const number = metres === undefined ? entered : Number((entered / factor).toPrecision(9));
    const [min, max] = range;
    if (Number.isNaN(number)) onProblem?.(t('field.notNumber'));
    else if (!fitsFloat(number)) onProblem?.(t('field.notFloat'));
    else {
      const outside = number < min || number > max;
      onProblem?.(outside ? t(max === Infinity ? 'field.atLeast' : 'field.between', { min, max }) : undefined);
      onChange(clamp(number, min, max));
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    props.onKeyDown(event);
    if (isComposing(event.nativeEvent) || (event.key !== 'ArrowUp' && event.key !== 'ArrowDown')) return;
    event.preventDefault();
    drop();
    const size = step * (event.shiftKey ? 10 : event.altKey ? 0.1 : 1) * (event.key === 'ArrowUp' ? 1 : -1);
    shifted.current = size + (useEditor.getState().gesture ? shifted.current : 0);
    if (value === undefined) onShift?.(shifted.current);
    else onChange(clamp(roundToFloat(value + size), ...range));
  }

  return (
    <input
      {...props}
      ref={input}
      id={id}
      aria-describedby={describedBy}
      className="number"
      aria-label={label}
      inputMode="decimal"
      placeholder="–"
      value={typed ?? (value === undefined ? '' : (isEdited ? exactly : rounded)(factor * value))}
      onFocus={() => setEdited(true)}
      onBlur={() => {
        setEdited(false);
        props.onBlur();
      }}
      onKeyDown={onKeyDown}
      onKeyUp={(event) => event.key.startsWith('Arrow') && commit()}
    />
  );
}
