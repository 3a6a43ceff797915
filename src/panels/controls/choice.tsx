import { useId } from 'react';
import { groupBy } from '../../util/arrays.ts';

interface Props<Value> {
  label: string;
  /** Keeps the label for screen readers and the tooltip only. */
  bare?: boolean;
  hint?: string;
  value: Value;
  /** Options with the same heading must follow one another. */
  options: (readonly [value: Value, text: string, heading?: string])[];
  onChange(value: Value): void;
}

export function Choice<Value extends string | number>({ label, hint, bare, value, options, onChange }: Props<Value>) {
  const id = useId();
  return (
    <span className="choice">
      <label htmlFor={id} className={bare ? 'unseen' : undefined}>
        {label}
      </label>
      <select
        id={id}
        title={hint ?? label}
        value={value}
        onChange={(event) => onChange(options[event.target.selectedIndex][0])}
      >
        {[...groupBy(options, ([, , heading]) => heading)].map(([heading, members]) => {
          const items = members.map(([option, text]) => (
            <option key={option} value={option}>
              {text}
            </option>
          ));
          return heading ? (
            <optgroup key={heading} label={heading}>
              {items}
            </optgroup>
          ) : (
            items
          );
        })}
      </select>
    </span>
  );
}
