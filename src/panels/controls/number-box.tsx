import { type KeyboardEvent, useState } from 'react';
import { t } from '../../i18n/index.ts';
import { clamp, roundToFloat } from '../../util/math.ts';
import { shortNumber } from '../../util/template.ts';

interface Props {
  id?: string;
  label?: string;
  /** Missing where the selection holds different values. */
  value: number | undefined;
  range?: [low: number, high: number];
  /** What an arrow key adds. */
  step: number;
  /** `onChange` is called for each value during a gesture, and `onDone` when the gesture ends. */
  onChange(value: number): void;
  onDone(): void;
  onProblem?(problem: string | undefined): void;
}

/** Accepts full-width digits and a decimal comma, as Japanese and European keyboards type them. */
function parse(text: string): number {
  const plain = text.normalize('NFKC').trim().replace(',', '.').replace(/[−ー]/, '-').replace('。', '.');
  return /^[-+]?[\d.]/.test(plain) ? Number(plain) : Number.NaN;
}

/** A number input. It writes only what the user entered, so rounding for display never changes the stored value. */
export function NumberBox({
  id,
  label,
  value,
  range = [-Infinity, Infinity],
  step,
  onChange,
  onDone,
  onProblem,
}: Props) {
  const [typed, setTyped] = useState<string>();

  function accept(): void {
    setTyped(undefined);
    if (typed !== undefined) {
      const number = parse(typed);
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
    if (event.nativeEvent.isComposing) return;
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
      id={id}
      className="number"
      aria-label={label}
      inputMode="decimal"
      autoComplete="off"
      placeholder="–"
      data-clean={typed === undefined || undefined}
      value={typed ?? (value === undefined ? '' : shortNumber(value))}
      onChange={(event) => setTyped(event.target.value)}
      onFocus={(event) => event.target.select()}
      onBlur={accept}
      onKeyDown={onKeyDown}
      onKeyUp={(event) => event.key.startsWith('Arrow') && onDone()}
    />
  );
}
