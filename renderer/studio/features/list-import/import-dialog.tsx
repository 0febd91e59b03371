import { type ReactElement, useMemo, useRef, useState } from 'react';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { importTexts } from '#shared/edit/import-texts.ts';
import type { VariablesFile } from '#shared/edit/import-variables.ts';
import { importVariables, type VariablesImport } from '#shared/edit/import-variables.ts';
import { MAX_VARIABLES_MB } from '#shared/host/variables-api.ts';
import { counted } from '#shared/text/counted.ts';
import { base64Of } from '../../core/host/base64.ts';
import { callHost, HostError } from '../../core/host/host.ts';
import { notify } from '../../core/host/messages.ts';
import { useSession } from '../../core/project/session.ts';
import { useWholeProject } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { SeverityIcon } from '../../ui/severity-icon.tsx';
import './import-dialog.css';

const MAX_LISTED = 500;

type Chosen = { readonly name: string; readonly list?: VariablesFile; readonly error?: string };

interface ListKind {
  readonly noun: string;
  readonly description: string;
  readonly hint: string;
  readonly accept: string;
  readonly call: 'readVariables' | 'readTexts';
  plan(compiled: CompiledProject, list: VariablesFile): VariablesImport;
}

export const LIST_KINDS = {
  variables: {
    noun: 'variable',
    description:
      'Rows are matched with UserVar by their Name. Nothing is deleted, and columns that the file lacks stay as they are.',
    hint: 'An .xlsx or .csv file, such as the export of variables',
    accept: '.xlsx,.xlsm,.xls,.xlsb,.ods,.csv,.tsv,.txt,.pw',
    call: 'readVariables',
    plan: importVariables,
  },
  texts: {
    noun: 'text',
    description:
      'Rows are matched by their text in the first language. An empty cell changes nothing, and a new column adds its language.',
    hint: 'The export of texts, as the translator has filled it in',
    accept: '.xlsx,.xlsm,.xls,.xlsb,.ods',
    call: 'readTexts',
    plan: importTexts,
  },
} as const satisfies Record<string, ListKind>;

async function read(file: File, { call }: ListKind): Promise<Chosen> {
  const { name, size } = file;
  if (size > MAX_VARIABLES_MB * 2 ** 20)
    return { name, error: `${name} is larger than the limit of ${MAX_VARIABLES_MB} MB.` };
  try {
    return { name, list: await callHost(call, { name, base64: await base64Of(file) }) };
  } catch (error) {
    return { name, error: error instanceof HostError ? error.message : `${name} cannot be read.` };
  }
}

export function ImportListDialog({ kind, onClose }: { readonly kind: ListKind; onClose(): void }): ReactElement {
  const session = useSession();
  const compiled = useWholeProject();
  const input = useRef<HTMLInputElement>(null);
  const latest = useRef<File>(undefined);
  const [chosen, setChosen] = useState<Chosen>();
  const result = useMemo(() => chosen?.list && kind.plan(compiled, chosen.list), [compiled, chosen, kind]);

  const choose = async (file: File | undefined): Promise<void> => {
    if (!file) return;
    latest.current = file;
    setChosen({ name: file.name });
    const outcome = await read(file, kind);
    if (latest.current === file) setChosen(outcome);
  };
  const apply = async ({ project, changes }: VariablesImport): Promise<void> => {
    onClose();
    if (await transact(session, `Import ${kind.noun}s`, () => ({ project })))
      notify('info', `Imported ${counted(changes.length, kind.noun)}.`);
  };

  return (
    <Dialog title={`Import ${kind.noun}s`} description={kind.description} className="list-import" onClose={onClose}>
      <div className="list-import-file">
        <Button data-initial-focus onClick={() => input.current?.click()}>
          Choose file…
        </Button>
        <span>{chosen?.name ?? kind.hint}</span>
        <input
          ref={input}
          hidden
          type="file"
          accept={kind.accept}
          onChange={({ target }) => {
            void choose(target.files?.[0]);
            // So that the same file can be chosen again once it is corrected.
            target.value = '';
          }}
        />
      </div>
      {chosen?.error && (
        <p role="alert" className="list-import-line">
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
        <li key={cell} className="list-import-line">
          <SeverityIcon severity="error" /> {cell}: {message}
        </li>
      ))}
      {notices.map((notice) => (
        <li key={notice} className="list-import-line">
          <SeverityIcon severity="warning" /> {notice}
        </li>
      ))}
      {changes.slice(0, MAX_LISTED).map(({ name, isNew, cells }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: texts may be alike, and the list is replaced whole
        <li key={index} className="list-import-change">
          <span className={isNew ? 'list-import-new' : 'list-import-muted'}>{isNew ? 'Added' : 'Changed'}</span>
          <span>{name}</span>
          <span>
            {cells.map(({ column, from, to }) => (
              <div key={column}>
                <span className="list-import-muted">{column}</span> {from && <del>{from}</del>} {from && '→ '}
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
