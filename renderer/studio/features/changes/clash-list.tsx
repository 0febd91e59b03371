import { RadioGroup } from 'radix-ui';
import type { ReactElement } from 'react';
import type { Side } from '#shared/diff/clashes.ts';
import { Button } from '../../ui/button.tsx';

const SIDES = [
  ['mine', 'Mine', 'All mine'],
  ['theirs', "The file's", "All the file's"],
] as const;
/** More are settled all at once. */
const MAX_LISTED = 200;

interface ClashListProps {
  readonly items: readonly Readonly<Record<Side, string>>[];
  readonly sides: readonly (Side | undefined)[];
  onChange(sides: (Side | undefined)[]): void;
}

export function ClashList({ items, sides, onChange }: ClashListProps): ReactElement {
  return (
    <section className="clashes">
      <header>
        <h3 className="changes-title">
          Clashes <span>{items.length}</span>
        </h3>
        {SIDES.map(([side, , label]) => (
          <Button key={side} variant="ghost" onClick={() => onChange(items.map(() => side))}>
            {label}
          </Button>
        ))}
      </header>
      <div className="clash-list">
        {items.slice(0, MAX_LISTED).map((item, index) => (
          <RadioGroup.Root
            // biome-ignore lint/suspicious/noArrayIndexKey: the list never changes
            key={index}
            aria-label={`Clash ${index + 1}`}
            value={sides[index] ?? ''}
            onValueChange={(side: Side) => onChange(items.map((_, at) => (at === index ? side : sides[at])))}
          >
            {SIDES.map(([side, label]) => (
              <RadioGroup.Item key={side} value={side} aria-label={`${label}: ${item[side]}`}>
                {item[side]}
              </RadioGroup.Item>
            ))}
          </RadioGroup.Root>
        ))}
      </div>
    </section>
  );
}
