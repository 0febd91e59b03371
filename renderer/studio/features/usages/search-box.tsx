import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';
import '../../ui/fields.css';

type SearchBoxProps = Omit<ComponentProps<'input'>, 'onChange'> & {
  readonly label: string;
  readonly icon?: LucideIcon;
  onChange(text: string): void;
};

/** A text box that reports each key. Its children stand inside it, at the end. */
export function SearchBox({ label, icon: Icon, children, onChange, ...rest }: SearchBoxProps): ReactElement {
  return (
    <div className="field-box usages-box">
      {Icon && <Icon size={13} aria-hidden />}
      <input
        className="field-input"
        aria-label={label}
        placeholder={label}
        spellCheck={false}
        autoComplete="off"
        onChange={({ target }) => onChange(target.value)}
        {...rest}
      />
      {children}
    </div>
  );
}
