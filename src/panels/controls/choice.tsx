import { useId } from 'react';

interface Props<Value> {
  label: string;
  /** Keeps the label for screen readers and the tooltip only. */
  bare?: boolean;
  hint?: string;
  value: Value;
  options: (readonly [Value, string])[];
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
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </span>
  );
}
