import { Check, ChevronDown, type LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement } from 'react';
import { Button } from '../../ui/button.tsx';

interface PreviewChoiceProps {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly value: string;
  readonly choices: readonly string[];
  /** An entry below the choices. */
  readonly action?: { readonly label: string; run(): void } | undefined;
  /** Shown faintly after a choice. */
  detailOf?(choice: string): string;
  onChoose(choice: string): void;
}

export function PreviewChoice({
  icon: Icon,
  label,
  value,
  choices,
  action,
  detailOf,
  onChoose,
}: PreviewChoiceProps): ReactElement {
  return (
    <DropdownMenu.Root>
      <DropdownMenu.Trigger asChild>
        <Button
          variant="ghost"
          className="preview-choice"
          aria-label={`${label}: ${value}`}
          title={`${label}: ${value}`}
        >
          <Icon size={14} strokeWidth={1.75} aria-hidden />
          <span className="preview-choice-value">{value}</span>
          <ChevronDown size={12} aria-hidden />
        </Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="end" sideOffset={4}>
          <DropdownMenu.RadioGroup value={value} onValueChange={onChoose}>
            {choices.map((choice) => (
              <DropdownMenu.RadioItem key={choice} value={choice} className="menu-item">
                <span className="menu-icon">{choice === value && <Check size={14} aria-hidden />}</span>
                <span className="menu-label">{choice}</span>
                <span className="menu-key" aria-hidden>
                  {detailOf?.(choice)}
                </span>
              </DropdownMenu.RadioItem>
            ))}
          </DropdownMenu.RadioGroup>
          {action && (
            <>
              <DropdownMenu.Separator className="menu-separator" />
              <DropdownMenu.Item className="menu-item" onSelect={action.run}>
                <span className="menu-icon" />
                {action.label}
              </DropdownMenu.Item>
            </>
          )}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
