import { type ReactElement, type ReactNode, useState } from 'react';
import { alarmsFromBits, alarmsFromVariables, bitCountOf, type NewAlarm } from '#shared/edit/sheets/alarms.ts';
import { EditRefused } from '#shared/project/edit-refused.ts';
import { counted } from '#shared/text/counted.ts';
import { useSession } from '../../core/project/session.ts';
import { useWholeProject } from '../../core/project/studio.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { FormField } from '../../ui/form-field.tsx';
import { add } from './actions.ts';

/** More are found by searching. */
const MAX_LISTED = 200;

interface Closable {
  onClose(): void;
}

interface MakeDialogProps extends Closable {
  readonly title: string;
  readonly description: string;
  readonly children: ReactNode;
  /** May throw `EditRefused`, whose reason is then shown. */
  make(): readonly NewAlarm[];
}

function attempt(make: MakeDialogProps['make']): { alarms: readonly NewAlarm[]; fault?: string } {
  try {
    return { alarms: make() };
  } catch (error) {
    if (error instanceof EditRefused) return { alarms: [], fault: error.message };
    throw error;
  }
}

function MakeDialog({ make, children, ...dialog }: MakeDialogProps): ReactElement {
  const session = useSession();
  const { alarms, fault } = attempt(make);
  const submit = (): void => {
    dialog.onClose();
    void add(session, alarms);
  };
  return (
    <Dialog {...dialog} className="alarm-maker">
      {children}
      <p className="field-message" data-severity="error" role="status">
        {fault}
      </p>
      <div className="dialog-buttons">
        <Button onClick={dialog.onClose}>Cancel</Button>
        <Button variant="primary" disabled={alarms.length === 0} onClick={submit}>
          Add {alarms.length > 0 ? counted(alarms.length, 'alarm') : 'alarms'}
        </Button>
      </div>
    </Dialog>
  );
}

export function FromBitsDialog({ onClose }: Closable): ReactElement {
  const compiled = useWholeProject();
  const [word, setWord] = useState('');
  const [texts, setTexts] = useState('');
  const words = [...compiled.variables.values()].filter(
    ({ name }) => name.toLowerCase().includes(word.trim().toLowerCase()) && bitCountOf(compiled, name) > 0,
  );
  return (
    <MakeDialog
      title="Alarms from a word's bits"
      description="Each alarm is active while its bit is 1. A bit that has an alarm is left out."
      make={() => (word.trim() === '' ? [] : alarmsFromBits(compiled, word.trim(), texts))}
      onClose={onClose}
    >
      <FormField label="Word" value={word} list="alarm-words" data-initial-focus onChange={setWord} />
      <datalist id="alarm-words">
        {words.slice(0, MAX_LISTED).map(({ name }) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <label className="form-field">
        Texts
        <textarea
          rows={10}
          value={texts}
          placeholder="A line for each bit, from bit 0. An empty line skips its bit. Without any text, all bits are taken."
          onChange={({ target }) => setTexts(target.value)}
        />
      </label>
    </MakeDialog>
  );
}

export function FromVariablesDialog({ onClose }: Closable): ReactElement {
  const compiled = useWholeProject();
  const [search, setSearch] = useState('');
  const [condition, setCondition] = useState('>0');
  const [chosen, setChosen] = useState<ReadonlySet<string>>(new Set());
  const usable = [...compiled.variables.values()].filter(
    ({ address, type }) => address !== undefined && type?.kind !== 'text' && type?.kind !== 'array',
  );
  const found = usable.filter(({ name, description }) =>
    `${name} ${description}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
  const choose = (names: readonly string[], isOn: boolean): void => {
    const changed = new Set(names);
    setChosen(new Set(isOn ? [...chosen, ...names] : [...chosen].filter((name) => !changed.has(name))));
  };
  const names = usable.flatMap(({ name }) => (chosen.has(name) ? name : []));
  return (
    <MakeDialog
      title="Alarms from variables"
      description="Each gets its variable's description and the limit as its text. One that has such an alarm is left out."
      make={() => alarmsFromVariables(compiled, names, condition.trim())}
      onClose={onClose}
    >
      <FormField label="Search" value={search} data-initial-focus onChange={setSearch} />
      <div className="alarm-maker-list">
        <label>
          <input
            type="checkbox"
            checked={found.length > 0 && found.every(({ name }) => chosen.has(name))}
            onChange={({ target }) =>
              choose(
                found.map(({ name }) => name),
                target.checked,
              )
            }
          />
          All {found.length} found
        </label>
        {found.slice(0, MAX_LISTED).map(({ name, description }) => (
          <label key={name}>
            <input
              type="checkbox"
              checked={chosen.has(name)}
              onChange={({ target }) => choose([name], target.checked)}
            />
            {name}
            <span className="truncated variable-muted">{description}</span>
          </label>
        ))}
        {found.length > MAX_LISTED && (
          <p className="variable-muted">Search to see the other {found.length - MAX_LISTED}.</p>
        )}
      </div>
      <FormField label="Condition" value={condition} onChange={setCondition} />
    </MakeDialog>
  );
}
