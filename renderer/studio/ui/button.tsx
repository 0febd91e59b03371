import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';
import { Tooltip } from './tooltip.tsx';
import './button.css';

type ButtonProps = ComponentProps<'button'> & { readonly variant?: 'plain' | 'primary' | 'danger' | 'ghost' };

export function Button({ variant = 'plain', className = '', ...rest }: ButtonProps): ReactElement {
  return <button type="button" className={`button button-${variant} ${className}`} {...rest} />;
}

type IconButtonProps = ComponentProps<'button'> & {
  readonly icon: LucideIcon;
  /** Its accessible name and its tooltip. */
  readonly label: string;
  /** A key to show in the tooltip, as the user reads it. */
  readonly shortcut?: string | undefined;
};

export function IconButton({ icon: Icon, label, shortcut, className = '', ...rest }: IconButtonProps): ReactElement {
  return (
    <Tooltip text={label} shortcut={shortcut}>
      <button type="button" className={`button button-ghost icon-button ${className}`} aria-label={label} {...rest}>
        <Icon size={15} strokeWidth={1.75} aria-hidden />
      </button>
    </Tooltip>
  );
}
