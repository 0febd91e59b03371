import type { LucideIcon } from 'lucide-react';
import { RadioGroup } from 'radix-ui';
import type { ReactElement } from 'react';
import './segments.css';

interface SegmentsProps<Value extends string> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly { readonly value: Value; readonly label: string; readonly icon?: LucideIcon }[];
  onChange(value: Value): void;
}

/** One of a few choices, all in view. */
export function Segments<Value extends string>({
  label,
  value,
  options,
  onChange,
}: SegmentsProps<Value>): ReactElement {
  return (
    <RadioGroup.Root
      className="segments"
      aria-label={label}
      orientation="horizontal"
      value={value}
      onValueChange={onChange}
    >
      {options.map(({ icon: Icon, ...option }) => (
        <RadioGroup.Item key={option.value} className="segments-item" value={option.value}>
          {Icon && <Icon size={14} strokeWidth={1.75} aria-hidden />}
          {option.label}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}
