import { Minus, Plus } from 'lucide-react';
import { type ComponentType, type ReactElement, useState } from 'react';
import { flushSync } from 'react-dom';
import { bracesBalance, joinList, splitList } from '#shared/text/lists.ts';
import { notify } from '../../core/host/messages.ts';
import { IconButton } from '../../ui/button.tsx';
import type { ControlProps } from './control.ts';

interface ListProps extends ControlProps {
  readonly item: ComponentType<ControlProps>;
  /** What an item stands for, and the number of the first. */
  readonly noun?: string;
  readonly first?: number;
  readonly max?: number | undefined;
}

/** A comma list with one item for each state. The commas and braces are written for the user. */
export function ListField({
  item: Item,
  noun = 'state',
  first = 0,
  max = Infinity,
  ...props
}: ListProps): ReactElement {
  const { label, value, fallback = '', onCommit } = props;
  // A cell cannot end with empty items, so the rows that are still to be filled exist only here.
  const [wanted, setWanted] = useState(1);
  const [own, inherited] = [splitList(value), value === '' ? splitList(fallback) : []];
  const count = Math.max(wanted, own.length, inherited.length);
  const items = Array.from({ length: count }, (_, state) => own[state] ?? inherited[state] ?? '');

  const change = async (state: number, text: string, mergeKey?: string): Promise<boolean> => {
    if (count === 1 || bracesBalance(text)) return onCommit(joinList(items.with(state, text)), mergeKey);
    notify('error', `Here each { needs its }, because braces keep the ${noun}s apart.`);
    return false;
  };
  const remove = (state: number): void => {
    setWanted(count - 1);
    if (items.slice(state).some(Boolean)) void onCommit(joinList(items.toSpliced(state, 1)));
  };

  const add = (button: HTMLElement): void => {
    flushSync(() => setWanted(count + 1));
    // The next keys are meant for the new item.
    button.closest('.field-stack')?.lastElementChild?.querySelector('input')?.focus();
  };

  return (
    <div className="field-stack">
      {items.map((_, state) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the index is the state.
        <div key={state} className="field-line">
          {count > 1 && <span className="field-state">{first + state}</span>}
          <Item
            {...props}
            label={state === 0 ? label : `${label} ${first + state}`}
            value={own[state] ?? ''}
            fallback={inherited[state]}
            onCommit={(text, mergeKey) => change(state, text, mergeKey)}
          />
          {state === 0 ? (
            <IconButton
              icon={Plus}
              label={`Add a ${noun} to ${label}`}
              disabled={count >= max}
              onClick={({ currentTarget }) => add(currentTarget)}
            />
          ) : (
            <IconButton
              icon={Minus}
              label={`Remove ${noun} ${first + state} of ${label}`}
              onClick={() => remove(state)}
            />
          )}
        </div>
      ))}
    </div>
  );
}
