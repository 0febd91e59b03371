import { type ReactElement, useDeferredValue, useEffect, useMemo, useRef, useState } from 'react';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { importTags, type TagOptions, type TagsImport } from '#shared/edit/import-tags.ts';
import { MAX_TAG_FILES_MB } from '#shared/host/variables-api.ts';
import { EditRefused } from '#shared/project/edit-refused.ts';
import { counted } from '#shared/text/counted.ts';
import type { PlcTag, TagList } from '#shared/values/plc-tag.ts';
import { base64Of } from '../../core/host/base64.ts';
import { callHost } from '../../core/host/host.ts';
import { notify } from '../../core/host/messages.ts';
import { useSession } from '../../core/project/session.ts';
import { useWholeProject } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { FormField } from '../../ui/form-field.tsx';
import { RowList } from '../../ui/list-parts.tsx';
import { messageOf } from '../../ui/message-of.ts';
import { Segments } from '../../ui/segments.tsx';
import { SeverityIcon } from '../../ui/severity-icon.tsx';
import './import-dialog.css';

const MAX_LISTED = 200;
const TYPING_PAUSE = 300;
const MAPPED = ['Name', 'Type', 'Description', 'Item'] as const;
const TABLE = /\.(csv|tsv|txt|xlsx|xlsm|xlsb|xls|ods)$/i;
/** No connection can have this name. */
const NONE = ' ';

type Columns = Readonly<Record<string, string>>;

async function read(files: readonly File[], columns: Columns): Promise<TagList> {
  if (files.reduce((sum, { size }) => sum + size, 0) > MAX_TAG_FILES_MB * 2 ** 20)
    throw new Error(`Together the files are larger than the limit of ${MAX_TAG_FILES_MB} MB.`);
  const encoded = await Promise.all(files.map(async (file) => ({ name: file.name, base64: await base64Of(file) })));
  const given = Object.entries(columns).filter(([, header]) => header.trim() !== '');
  return callHost('readTags', { files: encoded, columns: Object.fromEntries(given) });
}

/** The files' tags, or why there are none. Nothing while they are being read. */
function useTags(files: readonly File[], columns: Columns): TagList | string | undefined {
  const [found, setFound] = useState<TagList | string>();
  useEffect(() => {
    setFound(undefined);
    if (files.length === 0) return;
    let isWanted = true;
    const timer = setTimeout(async () => {
      const outcome = await read(files, columns).catch(messageOf);
      if (isWanted) setFound(outcome);
    }, TYPING_PAUSE);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [files, columns]);
  return found;
}

function plan(
  compiled: CompiledProject,
  list: TagList,
  left: ReadonlySet<string>,
  options: TagOptions,
): TagsImport | string {
  try {
    const chosen = importTags(compiled, { ...list, tags: list.tags.filter(({ name }) => !left.has(name)) }, options);
    // The PLC still has a tag that was left out.
    const prefix = options.prefix ?? '';
    return { ...chosen, missing: chosen.missing.filter((name) => !left.has(name.slice(prefix.length))) };
  } catch (error) {
    if (error instanceof EditRefused) return error.message;
    throw error;
  }
}

function remarksOf({ skipped, notices, kept, missing }: TagsImport): string[] {
  return [
    ...notices,
    ...skipped.map(
      ({ file, line, name, reason }) => `${file}, line ${line}: ${name && `${name} is skipped. `}${reason}`,
    ),
    ...kept.map(({ name, column, offered }) => `${name} keeps its ${column}. The PLC says "${offered}".`),
    ...missing.map((name) => `${name} is in none of the files. It stays.`),
  ];
}

function statesText({ length }: TagsImport['stateSheets'], joint: string): string {
  return length > 0 ? `${joint} ${counted(length, 'sheet')} of state names` : '';
}

export function ImportTagsDialog({ onClose }: { onClose(): void }): ReactElement {
  const session = useSession();
  const compiled = useWholeProject();
  const connections = Array.from(compiled.scope.definitions.connections.values(), ({ name }) => name);
  const input = useRef<HTMLInputElement>(null);
  const [files, setFiles] = useState<readonly File[]>([]);
  const [columns, setColumns] = useState<Columns>({});
  const [options, setOptions] = useState<TagOptions>({ prefix: '/PLC/', connection: connections[0] });
  const [left, setLeft] = useState<ReadonlySet<string>>(new Set());
  const found = useTags(files, columns);
  const list = typeof found === 'object' ? found : undefined;
  // Planning takes seconds for a large PLC, and must not hold up each key.
  const [shownOptions, shownLeft] = [useDeferredValue(options), useDeferredValue(left)];
  const planned = useMemo(
    () => list && plan(compiled, list, shownLeft, shownOptions),
    [compiled, list, shownLeft, shownOptions],
  );
  const result = typeof planned === 'object' ? planned : undefined;
  const error = [found, planned].find((one) => typeof one === 'string');
  const remarks = result ? remarksOf(result) : [];
  const added = result?.changes.filter(({ isNew }) => isNew).length ?? 0;

  const apply = async ({ project, changes, stateSheets }: TagsImport): Promise<void> => {
    onClose();
    if (await transact(session, 'Import PLC tags', () => ({ project })))
      notify('info', `Imported ${counted(changes.length, 'variable')}${statesText(stateSheets, ' and')}.`);
  };
  return (
    <Dialog
      title="Import PLC tags"
      description="Choose the files with the types together with those that use them. Nothing is deleted, and what you have typed stays."
      className="list-import tag-import"
      onClose={onClose}
    >
      <div className="list-import-file">
        <Button data-initial-focus onClick={() => input.current?.click()}>
          Choose files…
        </Button>
        <span className="truncated">
          {files.map(({ name }) => name).join(', ') || 'From CODESYS, TwinCAT, TIA Portal or Logix, or any table'}
        </span>
        <input
          ref={input}
          hidden
          multiple
          type="file"
          onChange={({ target }) => {
            setFiles([...(target.files ?? [])]);
            setLeft(new Set());
            target.value = '';
          }}
        />
      </div>
      <div className="tag-import-options">
        <FormField
          label="Prefix"
          value={options.prefix ?? ''}
          onChange={(prefix) => setOptions({ ...options, prefix })}
        />
        {connections.length > 0 && (
          <div className="form-field">
            Connection
            <Segments<string>
              label="Connection"
              value={options.connection ?? NONE}
              options={[...connections.map((value) => ({ value, label: value })), { value: NONE, label: 'None' }]}
              onChange={(name) => setOptions({ ...options, connection: name === NONE ? undefined : name })}
            />
          </div>
        )}
        {options.connection !== undefined && (
          <FormField
            label="Item prefix"
            placeholder="The maker's usual one"
            value={options.itemPrefix ?? ''}
            onChange={(text) => setOptions({ ...options, itemPrefix: text || undefined })}
          />
        )}
        {files.some(({ name }) => TABLE.test(name)) &&
          MAPPED.map((column) => (
            <FormField
              key={column}
              label={`${column} from`}
              placeholder="A header or a column's letter"
              value={columns[column] ?? ''}
              onChange={(header) => setColumns({ ...columns, [column]: header })}
            />
          ))}
      </div>
      {error && (
        <p role="alert" className="list-import-line">
          <SeverityIcon severity="error" /> {error}
        </p>
      )}
      {list && <TagChoice tags={list.tags} left={left} onChange={setLeft} />}
      {files.length > 0 && !error && (
        <p role="status">
          {result
            ? `${added} added, ${result.changes.length - added} changed, ${result.unchanged} unchanged, ${result.skipped.length} skipped${statesText(result.stateSheets, ', with')}`
            : 'Reading…'}
        </p>
      )}
      {remarks.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        <ul className="dialog-details" tabIndex={0} aria-label="What is left as it is">
          {[...new Set(remarks.slice(0, MAX_LISTED))].map((remark) => (
            <li key={remark} className="list-import-line">
              <SeverityIcon severity="warning" /> {remark}
            </li>
          ))}
          {remarks.length > MAX_LISTED && <li>and {remarks.length - MAX_LISTED} more</li>}
        </ul>
      )}
      <div className="dialog-buttons">
        <Button onClick={onClose}>Cancel</Button>
        <Button
          variant="primary"
          disabled={!result || result.project === compiled.project || shownLeft !== left || shownOptions !== options}
          onClick={() => result && apply(result)}
        >
          Import
        </Button>
      </div>
    </Dialog>
  );
}

interface ChoiceProps {
  readonly tags: readonly PlcTag[];
  /** The names of those that are not to be taken. */
  readonly left: ReadonlySet<string>;
  onChange(left: ReadonlySet<string>): void;
}

function TagChoice({ tags, left, onChange }: ChoiceProps): ReactElement {
  const [search, setSearch] = useState('');
  const shown = useMemo(() => {
    const wanted = search.trim().toLowerCase();
    return tags.filter(({ name, description }) => `${name} ${description}`.toLowerCase().includes(wanted));
  }, [tags, search]);
  function choose(some: readonly PlcTag[], isTaken: boolean): void {
    const next = new Set(left);
    for (const { name } of some) {
      if (isTaken) next.delete(name);
      else next.add(name);
    }
    onChange(next);
  }
  return (
    <div className="list-panel tag-import-choice">
      <div className="tag-import-search">
        <FormField label="Search" value={search} onChange={setSearch} />
        <Button onClick={() => choose(shown, true)}>Take these</Button>
        <Button onClick={() => choose(shown, false)}>Leave these</Button>
      </div>
      <RowList
        label="The PLC's tags"
        headings={['Name', 'Type', 'Description']}
        columns="3fr 150px 2fr"
        rows={shown}
        empty={tags.length > 0 ? 'No tag matches.' : 'The files hold no tag that can be taken.'}
        keyOf={({ name }) => name}
        cellsOf={(tag) => [
          <label key="name" className="list-line">
            <input
              type="checkbox"
              checked={!left.has(tag.name)}
              onChange={({ target }) => choose([tag], target.checked)}
            />
            <span className="truncated" title={tag.name}>
              {tag.name}
            </span>
          </label>,
          tag.enumeration ? `${tag.enumeration} (${tag.type})` : tag.type,
          tag.description,
        ]}
      />
    </div>
  );
}
