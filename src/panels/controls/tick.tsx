import type { ReactNode } from 'react';

interface Props {
  /** It is ticked when all of `total` are on, and shows a dash when some are. */
  count: number;
  total: number;
  label?: string;
  children?: ReactNode;
  onChange(on: boolean): void;
}

export function Tick({ count, total, label, children, onChange }: Props) {
  const isPartial = count > 0 && count < total;
  return (
    <label className="tick" title={label}>
      <input
        type="checkbox"
        aria-label={label}
        checked={count > 0 && !isPartial}
        ref={(input) => {
          if (input) input.indeterminate = isPartial;
        }}
        onChange={(event) => onChange(event.target.checked)}
      />
      {children}
    </label>
  );
}
