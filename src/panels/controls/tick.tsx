import type { ReactNode } from 'react';

interface Props {
  /** For several things at once, a list. It shows a dash when only some of them are on. */
  checked: boolean | boolean[];
  label?: string;
  children?: ReactNode;
  onChange(on: boolean): void;
}

export function Tick({ checked, label, children, onChange }: Props) {
  const states = [checked].flat();
  const isPartial = states.includes(true) && states.includes(false);
  return (
    <label className="tick" title={label}>
      <input
        type="checkbox"
        aria-label={label}
        checked={states.includes(true) && !isPartial}
        ref={(input) => {
          if (input) input.indeterminate = isPartial;
        }}
        onChange={(event) => onChange(event.target.checked)}
      />
      {children}
    </label>
  );
}
