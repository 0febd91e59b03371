import { ArrowLeftToLine, ArrowRightToLine, Brackets, Hash, Percent } from 'lucide-react';
import type { ReactElement } from 'react';
import { parseBoundary } from '#shared/objects/ranges/ranges.ts';
import type { Command } from '../../core/commands/command.ts';
import { CommandDropdown } from '../../core/commands/menu.tsx';
import { IconButton } from '../../ui/button.tsx';
import { useControl } from '../property-model/control-props.ts';
import type { Field } from '../property-model/field.ts';
import type { BoundaryKind } from './boundary-kinds.ts';
import { FieldControl } from './editors.tsx';

const ICONS = { number: Hash, percent: Percent, index: Brackets, limit1: ArrowLeftToLine, limit2: ArrowRightToLine };

interface StartProps {
  readonly field: Field;
  readonly kinds: readonly BoundaryKind[];
  /** The number that it stands for, if that is known. */
  readonly at: number | undefined;
}

/** Where a range starts, with a menu of the kinds of start. */
export function RangeStart({ field, kinds, at }: StartProps): ReactElement {
  const { onCommit } = useControl(field);
  const current = parseBoundary(field.value)?.kind;
  const commands = kinds.map(
    ({ kind, label, text }): Command => ({
      id: `range.kind.${kind}`,
      label,
      checked: () => kind === current,
      enabled: () => text !== undefined,
      run: () => kind !== current && text !== undefined && onCommit(text),
    }),
  );
  const menu = (
    <CommandDropdown commands={commands}>
      <IconButton className="range-kind" icon={ICONS[current ?? 'number']} label={`Kind of ${field.label}`} />
    </CommandDropdown>
  );
  const after = (): ReactElement => <span className="field-after">{at}</span>;
  return <FieldControl field={field} before={menu} after={current === 'number' ? undefined : after} />;
}
