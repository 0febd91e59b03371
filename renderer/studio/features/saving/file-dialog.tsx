import { ArrowUp, Folder, FolderPlus, HardDrive, House } from 'lucide-react';
import {
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import type { FolderListing } from '#shared/host/file-api.ts';
import { callHost } from '../../core/host/host.ts';
import {
  FILE_TYPES,
  type FileType,
  isProjectName,
  resolveTyped,
  splitPath,
  stemOf,
  typeOf,
  withType,
} from '../../core/host/paths.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { messageOf } from '../../ui/message-of.ts';
import { Segments } from '../../ui/segments.tsx';
import { type FolderEntry, FolderList } from './folder-list.tsx';
import { type PendingPick, usePendingPick } from './pick-file.ts';
import { useRecentFiles } from './recent-files.ts';
import './file-dialog.css';

const MAX_RECENT_FOLDERS = 6;
const WORDS = {
  open: { title: 'Open project', verb: 'Open' },
  save: { title: 'Save project as', verb: 'Save' },
  export: { title: 'Export to', verb: 'Choose' },
};

/** The studio's own dialog, for a window without native ones. */
export function FileDialog(): ReactNode {
  const pick = usePendingPick((pending) => pending.pick);
  return pick && <FileChooser pick={pick} />;
}

function Places({ listing, go }: { readonly listing?: FolderListing; go(path: string): void }): ReactElement {
  const recent = useRecentFiles(({ paths }) => paths);
  const fixed = (listing?.places ?? []).map((place, index) => ({ ...place, Icon: index === 0 ? House : HardDrive }));
  const folders = [...new Set(recent.map((path) => splitPath(path).folder.slice(0, -1)))]
    .filter((path) => /[\\/]/.test(path) && !fixed.some((place) => place.path === path))
    .slice(0, MAX_RECENT_FOLDERS)
    .map((path) => ({ path, name: splitPath(path).name, Icon: Folder }));
  return (
    <nav className="file-dialog-places" aria-label="Places">
      {[...fixed, ...folders].map(({ name, path, Icon }) => (
        <button key={path} type="button" title={path} aria-current={path === listing?.path} onClick={() => go(path)}>
          <Icon size={15} strokeWidth={1.75} aria-hidden />
          <span className="truncated">{name}</span>
        </button>
      ))}
    </nav>
  );
}

function FileChooser({ pick }: { readonly pick: PendingPick }): ReactElement {
  const isSaving = pick.purpose !== 'open';
  const isExport = pick.purpose === 'export';
  const suggestedName = isSaving ? pick.suggestedName : '';
  const [listing, setListing] = useState<FolderListing>();
  const [typedFolder, setTypedFolder] = useState<string>();
  const [selected, setSelected] = useState<FolderEntry>();
  const [name, setName] = useState(stemOf(suggestedName));
  const [chosenType, setChosenType] = useState(typeOf(suggestedName) ?? 'xlsx');
  const [newFolder, setNewFolder] = useState<string>();
  const nameField = useRef<HTMLInputElement>(null);
  const [fault, setFault] = useState('');
  const latest = useRef<Promise<FolderListing>>(undefined);
  const type = typeOf(name.trim()) ?? chosenType;
  const types: FileType[] = typeOf(suggestedName) === 'xlsm' ? ['xlsm', 'xlsx', 'pw'] : ['xlsx', 'pw'];

  async function go(path?: string): Promise<void> {
    const previous = latest.current;
    const asked = callHost('browse', { path });
    const outcome = previous ? asked.catch(() => previous) : asked;
    latest.current = outcome;
    try {
      const found = await asked;
      if (latest.current !== outcome) return;
      setListing(found);
      setSelected(undefined);
      if (path !== undefined) setTypedFolder(undefined);
      setFault('');
    } catch (error) {
      setFault(messageOf(error));
    }
  }
  // biome-ignore lint/correctness/useExhaustiveDependencies: once, for the folder to start in
  useEffect(() => void go(isExport ? pick.folder : undefined), []);

  const folderField = useRef<HTMLInputElement>(null);
  const shownFolder = typedFolder === undefined ? listing?.path : undefined;
  // A new value drops the selection, and what is typed next would be added to the path instead of replacing it.
  useLayoutEffect(() => {
    if (shownFolder && document.activeElement === folderField.current) folderField.current?.select();
  }, [shownFolder]);

  /** Keys can be faster than the host, so this waits for the folder that was last asked for. */
  async function resolve(typed: string, within = ''): Promise<string> {
    const folder = await latest.current?.catch(() => undefined);
    if (!folder) return typed;
    const place = { ...folder, home: folder.places[0]?.path ?? '' };
    return resolveTyped(typed, { ...place, path: resolveTyped(within, place) });
  }
  const isFolder = (path: string): Promise<boolean> => callHost('browse', { path }).then(Boolean, () => false);

  async function submitFolder(typed: string): Promise<void> {
    const path = await resolve(typed);
    if (!isProjectName(path) || (await isFolder(path))) return go(path);
    if (!isSaving) return pick.answer(path);
    setName(splitPath(path).name);
    return go(splitPath(path).folder);
  }

  async function submitName(): Promise<void> {
    if (name.trim() === '') return;
    // A folder typed above counts, also without Enter.
    const path = await resolve(name, typedFolder);
    // A project may well be saved under the name of a folder beside it.
    const mayBeFolder = !isSaving || /[\\/]|^(\.\.|~)$/.test(name.trim());
    if (mayBeFolder && (await isFolder(path))) {
      setName(stemOf(suggestedName));
      return go(path);
    }
    if (!isSaving) return pick.answer(path);
    const { folder } = splitPath(path);
    if (!(await isFolder(folder))) return setFault(`There is no folder ${folder}`);
    pick.answer(isExport || typeOf(path) ? path : withType(path, type));
  }

  async function makeFolder(): Promise<void> {
    if (!newFolder?.trim()) return;
    if (/[\\/:*?"<>|]/.test(newFolder)) return setFault('A name cannot hold \\ / : * ? " < > or |');
    try {
      await go((await callHost('makeFolder', { path: await resolve(newFolder) })).path);
      setNewFolder(undefined);
      nameField.current?.focus();
    } catch (error) {
      setFault(messageOf(error));
    }
  }

  function submit(): Promise<void> {
    if (selected?.folder) return go(selected.path);
    return typedFolder !== undefined && (!isSaving || typeOf(typedFolder)) ? submitFolder(typedFolder) : submitName();
  }

  const select = (entry: FolderEntry): void => {
    setSelected(entry);
    setTypedFolder(undefined);
    if (!entry.folder) setName(entry.name);
  };
  const goUp = (): void => void (listing?.parent && go(listing.parent));
  const onEnter = (action: () => unknown) => (event: KeyboardEvent) => {
    if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
    event.preventDefault();
    action();
  };

  return (
    <Dialog title={WORDS[pick.purpose].title} className="file-dialog" onClose={() => pick.answer(undefined)}>
      <div className="file-dialog-row">
        <IconButton icon={ArrowUp} label="Up one folder" disabled={!listing?.parent} onClick={goUp} />
        <input
          ref={folderField}
          className="file-dialog-field"
          aria-label="Folder"
          spellCheck={false}
          value={typedFolder ?? listing?.path ?? ''}
          onFocus={(event) => event.target.select()}
          onChange={(event) => {
            setTypedFolder(event.target.value);
            setSelected(undefined);
          }}
          onKeyDown={onEnter(() => typedFolder !== undefined && submitFolder(typedFolder))}
        />
        {isSaving && (
          <IconButton icon={FolderPlus} label="New folder" disabled={!listing} onClick={() => setNewFolder('')} />
        )}
      </div>
      {newFolder !== undefined && (
        <div className="file-dialog-row">
          <label className="file-dialog-name">
            New folder
            <input
              className="file-dialog-field"
              autoFocus
              spellCheck={false}
              value={newFolder}
              onChange={(event) => setNewFolder(event.target.value)}
              onKeyDown={onEnter(makeFolder)}
            />
          </label>
          <Button disabled={newFolder.trim() === ''} onClick={makeFolder}>
            Create
          </Button>
        </div>
      )}
      <div className="file-dialog-body">
        <Places listing={listing} go={go} />
        {listing && (
          <FolderList
            entries={listing.entries}
            selected={selected}
            onSelect={select}
            onEnter={({ folder, path }) => (folder ? go(path) : pick.answer(path))}
            onLeave={goUp}
          />
        )}
      </div>
      <div className="file-dialog-row">
        <label className="file-dialog-name">
          {isExport ? 'Name' : 'File name'}
          <input
            ref={nameField}
            className="file-dialog-field"
            data-initial-focus
            spellCheck={false}
            placeholder={isSaving ? undefined : 'Pick a project, or type or paste its path'}
            value={name}
            onFocus={(event) => event.target.select()}
            onChange={(event) => {
              setName(event.target.value);
              setSelected(undefined);
            }}
            onKeyDown={onEnter(submitName)}
          />
        </label>
        {pick.purpose === 'save' && (
          <Segments
            label="File type"
            value={type}
            options={types.map((value) => ({ value, label: `${FILE_TYPES[value]} (.${value})` }))}
            onChange={(value) => {
              setChosenType(value);
              setName(stemOf(name.trim()));
            }}
          />
        )}
      </div>
      <div className="dialog-buttons">
        {fault && (
          <p className="file-dialog-fault" role="alert">
            {fault}
          </p>
        )}
        <Button onClick={() => pick.answer(undefined)}>Cancel</Button>
        <Button variant="primary" disabled={name.trim() === '' && !selected && !typedFolder} onClick={submit}>
          {selected?.folder ? 'Open' : WORDS[pick.purpose].verb}
        </Button>
      </div>
    </Dialog>
  );
}
