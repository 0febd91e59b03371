import { type ReactElement, useMemo, useRef, useState } from 'react';
import { importVariables, type VariablesImport } from '#shared/edit/import-variables.ts';
import { MAX_VARIABLES_MB, type VariablesFile } from '#shared/host/variables-api.ts';
import { counted } from '#shared/text/counted.ts';
import { base64Of } from '../canvas/image-drop.ts';
import { callHost, HostError } from '../state/host.ts';
import { notify } from '../state/messages.ts';
import { useStudio } from '../state/studio.ts';
import { transact } from '../state/transactions.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { SeverityIcon } from '../ui/severity-icon.tsx';
import './import-dialog.css';

const MAX_LISTED = 500;

type Chosen = { readonly name: string; readonly list?: VariablesFile; readonly error?: string };

async function read(file: File): Promise<Chosen> {
  const { name, size } = file;
  if (size > MAX_VARIABLES_MB * 2 ** 20)
    return { name, error: `${name} is larger than the limit of ${MAX_VARIABLES_MB} MB.` };
  try {
    return { name, list: await callHost('readVariables', { name, base64: await base64Of(file) }) };
  } catch (error) {
    return { name, error: error instanceof HostError ? error.message : `${name} cannot be read.` };
  }
}

export function ImportVariablesDialog({ onClose }: { onClose(): void }): ReactElement {
  const compiled = useStudio((studio) => studio.compiled);
  const input = useRef<HTMLInputElement>(null);
  const latest = useRef<File>(undefined);
  const [chosen, setChosen] = useState<Chosen>();
  const result = useMemo(() => chosen?.list && importVariables(compiled, chosen.list), [compiled, chosen]);

  const choose = async (file: File | undefined): Promise<void> => {
    if (!file) return;
    latest.current = file;
    setChosen({ name: file.name });
    const outcome = await read(file);
    if (latest.current === file) setChosen(outcome);
  };
  const apply = async ({ project, changes }: VariablesImport): Promise<void> => {
    onClose();
    if (await transact('Import variables', () => ({ project })))
      notify('info', `Imported ${counted(changes.length, 'variable')}.`);
  };

  return (
    <Dialog
      title="Import variables"
      description="Rows are matched with UserVar by their Name. Nothing is deleted, and columns that the file lacks stay as they are."
      className="variables-import"
      onClose={onClose}
    >
      <div className="variables-import-file">
        <Button data-initial-focus onClick={() => input.current?.click()}>
          Choose file…
        </Button>
        <span>{chosen?.name ?? 'An .xlsx or .csv file, such as the export of variables'}</span>
        <input
          ref={input}
          hidden
          type="file"
          accept=".xlsx,.xlsm,.xls,.xlsb,.ods,.csv,.tsv,.txt,.pw"
          onChange={({ target }) => {
            void choose(target.files?.[0]);
            // So that the same file can be chosen again once it is corrected.
            target.value = '';
          }}
        />
      </div>
      {chosen?.error && (
        <p role="alert" className="variables-import-line">
          <SeverityIcon severity="error" /> {chosen.error}
        </p>
      )}
      {chosen && !chosen.error && <p role="status">{result ? summaryOf(result) : 'Reading…'}</p>}
      {result && <Preview result={result} notices={chosen?.list?.notices ?? []} />}
      <div className="dialog-buttons">
        <Button onClick={onClose}>Cancel</Button>
        <Button variant="primary" disabled={!result?.changes.length} onClick={() => result && apply(result)}>
          {result?.faults.length ? 'Import the other rows' : 'Import'}
        </Button>
      </div>
    </Dialog>
  );
}

function summaryOf({ changes, unchanged, faults }: VariablesImport): string {
  const added = changes.filter(({ isNew }) => isNew).length;
  const bad = faults.length > 0 ? `, ${counted(faults.length, 'row')} with an error` : '';
  return `${added} added, ${changes.length - added} changed, ${unchanged} unchanged${bad}`;
}

function Preview({
  result: { changes, faults },
  notices,
}: {
  readonly result: VariablesImport;
  readonly notices: readonly string[];
}): ReactElement | null {
  const unlisted = Math.max(0, changes.length - MAX_LISTED) + Math.max(0, faults.length - MAX_LISTED);
  if (changes.length + faults.length + notices.length === 0) return null;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <ul className="dialog-details" tabIndex={0} aria-label="What the import does">
      {faults.slice(0, MAX_LISTED).map(({ cell, message }) => (
        <li key={cell} className="variables-import-line">
          <SeverityIcon severity="error" /> {cell}: {message}
        </li>
      ))}
      {notices.map((notice) => (
        <li key={notice} className="variables-import-line">
          <SeverityIcon severity="warning" /> {notice}
        </li>
      ))}
      {changes.slice(0, MAX_LISTED).map(({ name, isNew, cells }) => (
        <li key={name} className="variables-import-change">
          <span className={isNew ? 'variables-import-new' : 'variables-import-muted'}>
            {isNew ? 'Added' : 'Changed'}
          </span>
          <span>{name}</span>
          <span>
            {cells.map(({ column, from, to }) => (
              <div key={column}>
                <span className="variables-import-muted">{column}</span> {from && <del>{from}</del>} {from && '→ '}
                {to || 'empty'}
              </div>
            ))}
          </span>
        </li>
      ))}
      {unlisted > 0 && <li>and {unlisted} more</li>}
    </ul>
  );
}
