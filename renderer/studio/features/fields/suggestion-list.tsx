import { Check } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactElement } from 'react';
import type { Suggestion } from './control.ts';

interface SuggestionListProps {
  readonly id: string;
  readonly suggestions: readonly Suggestion[];
  readonly active: number;
  readonly current: string;
  onPick(value: string): void;
}

const stay = (event: { preventDefault(): void }): void => event.preventDefault();
const reveal = (option: HTMLElement | null): void => void option?.scrollIntoView({ block: 'nearest' });

/** The list of a combobox. The focus, and with it the keys, stay in the input. */
export function SuggestionList({ id, suggestions, active, current, onPick }: SuggestionListProps): ReactElement {
  return (
    <Popover.Portal>
      <Popover.Content
        id={id}
        role="listbox"
        aria-label="Suggestions"
        className="field-list"
        // An open overlay silences the commands, and Save must work in the middle of typing.
        data-state={undefined}
        align="end"
        sideOffset={4}
        collisionPadding={8}
        onOpenAutoFocus={stay}
        onCloseAutoFocus={stay}
        onMouseDown={stay}
      >
        {suggestions.map(({ value, label, detail, about, font }, index) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the input has the keys.
          <div
            key={value}
            id={`${id}-${index}`}
            ref={index === active ? reveal : undefined}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            className="field-option"
            onClick={() => onPick(value)}
          >
            <Check size={12} aria-hidden visibility={value === current ? 'visible' : 'hidden'} />
            <span className="field-option-name" style={{ font }}>
              {label ?? value}
              {about && <span className="field-option-detail">{about}</span>}
            </span>
            {detail && <span className="field-option-detail">{detail}</span>}
          </div>
        ))}
      </Popover.Content>
    </Popover.Portal>
  );
}
