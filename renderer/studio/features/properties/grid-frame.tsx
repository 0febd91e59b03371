import { type KeyboardEvent, type ReactElement, type ReactNode, use, useState } from 'react';
import { commandsFor, keyLabel } from '../../core/commands/keys.ts';
import { runCommand } from '../../core/commands/run.ts';
import { useSession } from '../../core/project/session.ts';
import { commitField, GridContext } from '../property-model/control-props.ts';
import { canReset, type Field } from '../property-model/field.ts';
import { allFields } from '../property-model/grid.ts';

function HelpPane({ field }: { readonly field: Field | undefined }): ReactElement {
  const { label, help, column, option, value, fallback } = field ?? {};
  const place = column ? `${column}${option ? `: ${option}` : ''}` : option && `#${option}`;
  return (
    <footer className="properties-help" role="note" aria-label="Help">
      {field ? (
        <>
          <p>
            <strong>{label}</strong>
            <code>{place}</code>
          </p>
          <p>
            {help} {value === '' && fallback?.source}
            {canReset(field) && `${keyLabel('Alt+R')} ${fallback ? 'resets' : 'empties'} it.`}
          </p>
        </>
      ) : (
        <p>Point at a property, or move to it with Tab, to read what it does.</p>
      )}
    </footer>
  );
}

/** Scrolls the grid above the help for the field under the mouse or with the focus, and gives that field its keys. */
export function GridFrame({ children }: { readonly children: ReactNode }): ReactElement {
  const session = useSession();
  const grid = use(GridContext);
  const [pointed, setPointed] = useState<string>();
  const [focused, setFocused] = useState<string>();
  const fields = allFields(grid);
  // Between objects of one kind the same field stays in view. Another kind has other fields, and starts at the top.
  const kind = [...new Set(grid.subjects.map(({ node }) => node.typeName))].join();
  const fieldAt = (target: EventTarget): Field | undefined => {
    if (!(target instanceof Element)) return undefined;
    const key = target.closest('[data-field]')?.getAttribute('data-field');
    const label = target.closest('.field-box')?.querySelector('input')?.ariaLabel;
    return fields.find((field) => (key ? field.key === key : field.label === label));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { target } = event;
    const field = event.altKey ? fieldAt(target) : undefined;
    if (!field || !(target instanceof Element)) return;
    const reset = (): unknown => canReset(field) && commitField(session, field, grid.ids, '');
    const bind = (): void => target.closest('.field-box')?.querySelector<HTMLElement>('.field-binding')?.click();
    const [command] = commandsFor(event, [
      { id: 'field.reset', label: 'Reset to default', keys: ['Alt+R'], run: reset },
      { id: 'field.bind', label: 'Constant or variable', keys: ['Alt+B'], run: bind },
    ]);
    if (!command) return;
    event.preventDefault();
    void runCommand(session, command);
  };
  return (
    <>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it only listens to the controls within it. */}
      <div
        key={kind}
        className="properties-scroll"
        onPointerMove={({ target }) => setPointed(fieldAt(target)?.key)}
        onPointerLeave={() => setPointed(undefined)}
        onFocus={({ target }) => {
          setPointed(undefined);
          setFocused(fieldAt(target)?.key);
        }}
        onKeyDown={onKeyDown}
      >
        {children}
      </div>
      <HelpPane field={fields.find(({ key }) => key === (pointed ?? focused))} />
    </>
  );
}
