import { deltaOf } from '#shared/diff/delta.ts';
import type { JournalRequest, JournalText, RecoveryApi } from '#shared/host/recovery-api.ts';
import type { Project } from '#shared/project/document.ts';
import { onTyped, unsavedTexts } from '../code/drafts.ts';
import { useSideTexts } from '../code/side-texts.ts';
import { messageOf } from '../commands/run.ts';
import { callHost, HostGone } from '../state/host.ts';
import { notify } from '../state/messages.ts';
import { afterPaint } from '../state/slices.ts';
import { hasUnsavedWork, useStudio } from '../state/studio.ts';

/** The host's record of the edits to one saved document. */
interface Journal {
  readonly id: string;
  readonly base: Project;
  /** What the host has. Without it, the host lacks the base too. */
  written?: Project;
  writtenTexts?: string;
  /** The host's own copy of the base cannot be counted on. */
  sendsBase?: boolean;
  unlock?(): void;
}

/** Between two writes, so that a held key does not keep the disk busy. */
const PAUSE_MS = 200;
const RENEW_HOLD_MS = 10_000;

let journal: Journal | undefined;
/** Earlier journals. They go once what replaces them is safe. */
const outdated = new Set<Journal>();
let last: Promise<unknown> = Promise.resolve();
let isWaiting = false;
let hasWarned = false;

export function followJournal(): void {
  let paused: Promise<unknown> = Promise.resolve();
  const schedule = (): void => {
    if (isWaiting) return;
    isWaiting = true;
    paused = paused
      .then(afterPaint)
      .then(flushJournal)
      .then(() => new Promise((resolve) => setTimeout(resolve, PAUSE_MS)));
  };
  useStudio.subscribe(({ history, saved }, previous) => {
    if (history.project !== previous.history.project || saved !== previous.saved) schedule();
  });
  onTyped.add(schedule);
  useSideTexts.subscribe(({ edits }, previous) => edits !== previous.edits && schedule());
  setInterval(renewHold, RENEW_HOLD_MS);
  window.addEventListener('pagehide', leave);
}

/** Resolves to whether the host now has all unsaved work. */
export function flushJournal(): Promise<boolean> {
  const done = last.then(update).then(() => true, warn);
  last = done;
  return done;
}

/** The window closes, and its work is saved or given up. */
export async function dropJournal(): Promise<void> {
  window.removeEventListener('pagehide', leave);
  await last;
  retire();
  await dropOutdated().catch(warn);
}

/** The journals of this host's living windows. A browser frees a window's locks when it closes or crashes. */
export async function heldJournalIds(): Promise<string[]> {
  return ((await navigator.locks.query()).held ?? []).map(({ name }) => name ?? '');
}

/** Made once for this browser profile. Without storage, each window counts as a profile of its own. */
export const PROFILE = ((): string => {
  const fresh = crypto.randomUUID();
  try {
    localStorage.setItem('panelwright.profile', localStorage.getItem('panelwright.profile') ?? fresh);
    return localStorage.getItem('panelwright.profile') ?? fresh;
  } catch {
    return fresh;
  }
})();

function textsNow(): JournalText[] {
  return [...useSideTexts.getState().edits.map((edit) => ({ ...edit, kind: 'followed' as const })), ...unsavedTexts()];
}

function begin(base: Project): Journal {
  const begun: Journal = { id: crypto.randomUUID(), base };
  const unlocked = new Promise<void>((resolve) => {
    begun.unlock = resolve;
  });
  void navigator.locks.request(begun.id, () => unlocked);
  return begun;
}

function retire(): void {
  if (journal) outdated.add(journal);
  journal = undefined;
}

async function dropOutdated(): Promise<void> {
  for (const old of outdated) {
    await callHost('dropJournal', { id: old.id });
    old.unlock?.();
    outdated.delete(old);
  }
}

function requestFor({ id, base, written, sendsBase }: Journal): JournalRequest {
  const { file, history } = useStudio.getState();
  const { name, path, example, handle, atHost } = file;
  const edits = {
    id,
    source: { name, path, example },
    delta: deltaOf(base, history.project),
    texts: textsNow(),
    profile: PROFILE,
  };
  if (written) return edits;
  const isAtHost = handle !== undefined && atHost?.project === base && !sendsBase;
  return isAtHost ? { ...edits, baseAt: { handle, revision: atHost.revision } } : { ...edits, base };
}

async function update(): Promise<void> {
  isWaiting = false;
  const state = useStudio.getState();
  const texts = JSON.stringify(textsNow());
  const hasWork = hasUnsavedWork(state) || texts !== '[]';
  if (!hasWork || journal?.base !== state.saved) retire();
  if (hasWork) journal ??= begin(state.saved);
  if (journal && (journal.written !== state.history.project || journal.writtenTexts !== texts)) {
    const writing = journal;
    const { gone } = await callHost('writeJournal', requestFor(writing));
    writing.written = gone ? undefined : state.history.project;
    writing.writtenTexts = texts;
    writing.sendsBase ||= gone;
    if (gone) return update();
    hasWarned = false;
  }
  await dropOutdated();
}

/** Also tries a failed write again, and writes the journal anew if another studio has taken it. */
async function renewHold(): Promise<void> {
  const held = journal;
  if (!held) return;
  const reply = await callHost('holdJournal', { id: held.id, held: true }).catch(() => undefined);
  if (reply?.gone) held.written = undefined;
  if (reply) await flushJournal();
}

/** These requests outlive the page. */
function leave(): void {
  const { history, saved } = useStudio.getState();
  const send = (name: keyof RecoveryApi, body: object): unknown =>
    fetch(`/api/${name}`, { method: 'POST', body: JSON.stringify(body), keepalive: true }).catch(() => undefined);
  const texts = JSON.stringify(textsNow());
  if (history.project === saved && texts === '[]') {
    retire();
    for (const { id } of outdated) send('dropJournal', { id });
    return;
  }
  const left = journal?.base === saved ? journal : begin(saved);
  if (left.written !== history.project || left.writtenTexts !== texts) send('writeJournal', requestFor(left));
  send('holdJournal', { id: left.id, held: false });
}

function warn(error: unknown): false {
  const cause = error instanceof HostGone ? `${error.message} Press Save to download your work.` : messageOf(error);
  if (!hasWarned) notify('warning', `Your edits are not protected against a crash. ${cause}`);
  hasWarned = true;
  return false;
}
