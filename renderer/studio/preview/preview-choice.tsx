import { Check, ChevronDown, type LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement } from 'react';
import { Button } from '../ui/button.tsx';

interface PreviewChoiceProps {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly value: string;
  readonly choices: readonly string[];
  onChoose(choice: string): void;
}

export function PreviewChoice({ icon: Icon, label, value, choices, onChoose }: PreviewChoiceProps): ReactElement {
  return (
    <DropdownMenu.Root>
      <DropdownMenu.Trigger asChild>
        <Button variant="ghost" className="preview-choice" aria-label={`${label}: ${value}`}>
          <Icon size={14} strokeWidth={1.75} aria-hidden />
          {value}
          <ChevronDown size={12} aria-hidden />
        </Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="end" sideOffset={4}>
          <DropdownMenu.RadioGroup value={value} onValueChange={onChoose}>
            {choices.map((choice) => (
              <DropdownMenu.RadioItem key={choice} value={choice} className="menu-item">
                <span className="menu-icon">{choice === value && <Check size={14} aria-hidden />}</span>
                {choice}
              </DropdownMenu.RadioItem>
            ))}
          </DropdownMenu.RadioGroup>
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
