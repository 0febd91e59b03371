import { Check } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactElement, RefObject } from 'react';
import type { Suggestion } from './control.ts';

interface SuggestionListProps {
  readonly id: string;
  readonly anchor: RefObject<HTMLElement | null>;
  readonly suggestions: readonly Suggestion[];
  readonly active: number;
  readonly current: string;
  onPick(value: string): void;
}

const stay = (event: { preventDefault(): void }): void => event.preventDefault();
const reveal = (option: HTMLElement | null): void => void option?.scrollIntoView({ block: 'nearest' });

interface Run {
  readonly heading: string | undefined;
  readonly start: number;
  readonly members: Suggestion[];
}

function runsOf(suggestions: readonly Suggestion[]): Run[] {
  const runs: Run[] = [];
  for (const [start, suggestion] of suggestions.entries()) {
    const [last, { heading }] = [runs.at(-1), suggestion];
    if (last && last.heading === heading) last.members.push(suggestion);
    else runs.push({ heading, start, members: [suggestion] });
  }
  return runs;
}

/** The list of a combobox. The focus, and with it the keys, stay in the input. */
export function SuggestionList({
  id,
  anchor,
  suggestions,
  active,
  current,
  onPick,
}: SuggestionListProps): ReactElement {
  const option = ({ value, label, detail, about, font }: Suggestion, index: number): ReactElement => (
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
  );
  return (
    <Popover.Root open>
      <Popover.Anchor virtualRef={anchor} />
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
          {runsOf(suggestions).map(({ heading, start, members }) =>
            heading === undefined ? (
              members.map((member, at) => option(member, start + at))
            ) : (
              // biome-ignore lint/a11y/useSemanticElements: a listbox holds no fieldset
              <div key={heading} role="group" aria-label={heading} className="field-group">
                <div aria-hidden className="field-group-heading">
                  {heading}
                </div>
                {members.map((member, at) => option(member, start + at))}
              </div>
            ),
          )}
          {suggestions.length === 0 && (
            <div role="option" tabIndex={-1} aria-selected={false} aria-disabled className="field-option">
              Nothing matches
            </div>
          )}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
