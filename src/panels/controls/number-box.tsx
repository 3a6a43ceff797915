import { type KeyboardEvent, useLayoutEffect, useRef, useState } from 'react';
import { t } from '../../i18n/index.ts';
import { threeDigits } from '../../state/names/index.ts';
import { clamp, roundToFloat } from '../../util/math.ts';
import { isComposing } from './ime.ts';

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
  /** `onChange` is called for each value during a gesture, and `onDone` when the gesture ends. */
  onChange(value: number): void;
  onDone(): void;
  onProblem?(problem: string | undefined): void;
}

const CENTIMETRES_IN = { mm: 0.1, cm: 1, m: 100 };

/** Accepts full-width digits and a decimal comma, as Japanese and European keyboards type them, and a length's unit. */
function parse(text: string, isLength: boolean): number {
  const plain = text.normalize('NFKC').trim().replace(',', '.').replace(/[−ー]/, '-').replace('。', '.');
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
  onDone,
  onProblem,
}: Props) {
  const [typed, setTyped] = useState<string>();
  const [isEdited, setEdited] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  // The text changes to its full digits with the focus, which would drop a selection made earlier.
  useLayoutEffect(() => {
    if (isEdited) input.current?.select();
  }, [isEdited]);
  const factor = metres === undefined ? 1 : 100 * metres;
  // A position that is a rounding error from 0 would show as 1.2e-7.
  const rounded = (shown: number) => briefly(metres === undefined ? shown : Number(shown.toFixed(2)));

  function accept(): void {
    setTyped(undefined);
    if (typed !== undefined) {
      const entered = parse(typed, metres !== undefined);
      const number = metres === undefined ? entered : Number((entered / factor).toPrecision(9));
      const [min, max] = range;
      if (!Number.isFinite(number)) onProblem?.(t('field.notNumber'));
      else {
        const outside = number < min || number > max;
        onProblem?.(outside ? t(max === Infinity ? 'field.atLeast' : 'field.between', { min, max }) : undefined);
        onChange(clamp(number, min, max));
      }
    }
    onDone();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (isComposing(event.nativeEvent)) return;
    if (event.key === 'Enter') accept();
    else if (event.key === 'Escape') setTyped(undefined);
    else if (event.key === 'ArrowUp' || event.key === 'ArrowDown') {
      event.preventDefault();
      const size = step * (event.shiftKey ? 10 : event.altKey ? 0.1 : 1) * (event.key === 'ArrowUp' ? 1 : -1);
      setTyped(undefined);
      onChange(clamp(roundToFloat((value ?? 0) + size), ...range));
    }
  }

  return (
    <input
      ref={input}
      id={id}
      aria-describedby={describedBy}
      className="number"
      aria-label={label}
      inputMode="decimal"
      autoComplete="off"
      placeholder="–"
      data-clean={typed === undefined || undefined}
      value={typed ?? (value === undefined ? '' : (isEdited ? exactly : rounded)(factor * value))}
      onChange={(event) => setTyped(event.target.value)}
      onFocus={() => setEdited(true)}
      onBlur={() => {
        setEdited(false);
        accept();
      }}
      onKeyDown={onKeyDown}
      onKeyUp={(event) => event.key.startsWith('Arrow') && onDone()}
    />
  );
}
