import type { LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';

interface Props extends ComponentProps<'button'> {
  /** Its tooltip and its accessible name. */
  label: string;
  icon: LucideIcon;
  size?: number;
}

export function IconButton({ label, icon: Icon, size = 14, className = '', ...button }: Props) {
  return (
    <button type="button" className={`button icon ${className}`} aria-label={label} title={label} {...button}>
      <Icon size={size} />
    </button>
  );
}
