import { deltaOf } from '#shared/diff/delta.ts';
import type { JournalRequest, JournalText, RecoveryApi } from '#shared/host/recovery-api.ts';
import type { Project } from '#shared/project/document.ts';
import { callHost, HostGone } from '../../core/host/host.ts';
import { notify } from '../../core/host/messages.ts';
import { onTyped, unsavedTexts } from '../../core/project/drafts.ts';
import type { Session } from '../../core/project/session.ts';
import { definePart } from '../../core/project/session.ts';
import { useSideTexts } from '../../core/project/side-texts.ts';
import { hasUnsavedWork } from '../../core/project/studio-state.ts';
import { messageOf } from '../../ui/message-of.ts';
import { afterPaint } from '../../ui/slices.ts';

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

interface Journalling {
  journal: Journal | undefined;
  isWaiting: boolean;
  hasWarned: boolean;
  /** The window is closing with nothing to keep. */
  isDropped: boolean;
}

const journallingOf = definePart(
  (): Journalling => ({ journal: undefined, isWaiting: false, hasWarned: false, isDropped: false }),
);
/** Earlier journals, those of closed projects too. They go once what replaces them is safe. */
const outdated = new Set<Journal>();
let last: Promise<unknown> = Promise.resolve();

export function followJournal(session: Session): void {
  let paused: Promise<unknown> = Promise.resolve();
  const schedule = (): void => {
    if (journallingOf(session).isWaiting) return;
    journallingOf(session).isWaiting = true;
    paused = paused
      .then(afterPaint)
      .then(() => flushJournal(session))
      .then(() => new Promise<void>((resolve) => session.after(PAUSE_MS, resolve)));
  };
  session.subscribe(({ history, saved }, previous) => {
    if (history.project !== previous.history.project || saved !== previous.saved) schedule();
  });
  onTyped(session).add(schedule);
  useSideTexts.of(session).subscribe(({ edits }, previous) => edits !== previous.edits && schedule());
  session.repeat(RENEW_HOLD_MS, () => renewHold(session));
  window.addEventListener('pagehide', () => journallingOf(session).isDropped || leave(session), {
    signal: session.signal,
  });
  // A project closes only when its work is saved or given up.
  session.own(() => retire(session));
  if (outdated.size > 0) schedule();
}

/** Resolves to whether the host now has all unsaved work. */
export function flushJournal(session: Session): Promise<boolean> {
  const done = last
    .then(() => update(session))
    .then(
      () => !session.isDisposed,
      (error: unknown) => warn(session, error),
    );
  last = done;
  return done;
}

/** The window closes, and its work is saved or given up. */
export async function dropJournal(session: Session): Promise<void> {
  journallingOf(session).isDropped = true;
  await last;
  retire(session);
  await dropOutdated().catch((error: unknown) => warn(session, error));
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

function textsNow(session: Session): JournalText[] {
  return [
    ...useSideTexts
      .of(session)
      .getState()
      .edits.map((edit) => ({ ...edit, kind: 'followed' as const })),
    ...unsavedTexts(session),
  ];
}

function begin(base: Project): Journal {
  const begun: Journal = { id: crypto.randomUUID(), base };
  const unlocked = new Promise<void>((resolve) => {
    begun.unlock = resolve;
  });
  void navigator.locks.request(begun.id, () => unlocked);
  return begun;
}

function retire(session: Session): void {
  const own = journallingOf(session);
  if (own.journal) outdated.add(own.journal);
  own.journal = undefined;
}

async function dropOutdated(): Promise<void> {
  for (const old of outdated) {
    await callHost('dropJournal', { id: old.id });
    old.unlock?.();
    outdated.delete(old);
  }
}

function requestFor(session: Session, { id, base, written, sendsBase }: Journal): JournalRequest {
  const { file, history } = session.state;
  const { name, path, example, handle, atHost } = file;
  const edits = {
    id,
    source: { name, path, example },
    delta: deltaOf(base, history.project),
    texts: textsNow(session),
    profile: PROFILE,
  };
  if (written) return edits;
  const isAtHost = handle !== undefined && atHost?.project === base && !sendsBase;
  return isAtHost ? { ...edits, baseAt: { handle, revision: atHost.revision } } : { ...edits, base };
}

async function update(session: Session): Promise<void> {
  const own = journallingOf(session);
  own.isWaiting = false;
  if (session.isDisposed) return;
  const { state } = session;
  const texts = JSON.stringify(textsNow(session));
  const hasWork = hasUnsavedWork(state) || texts !== '[]';
  if (!hasWork || own.journal?.base !== state.saved) retire(session);
  if (hasWork) own.journal ??= begin(state.saved);
  const writing = own.journal;
  if (writing && (writing.written !== state.history.project || writing.writtenTexts !== texts)) {
    const { gone } = await callHost('writeJournal', requestFor(session, writing));
    writing.written = gone ? undefined : state.history.project;
    writing.writtenTexts = texts;
    writing.sendsBase ||= gone;
    if (gone) return update(session);
    own.hasWarned = false;
  }
  await dropOutdated();
}

/** Also tries a failed write again, and writes the journal anew if another studio has taken it. */
async function renewHold(session: Session): Promise<void> {
  const held = journallingOf(session).journal;
  if (!held) return;
  const reply = await callHost('holdJournal', { id: held.id, held: true }).catch(() => undefined);
  if (reply?.gone) held.written = undefined;
  if (reply) await flushJournal(session);
}

/** These requests outlive the page. */
function leave(session: Session): void {
  const { history, saved } = session.state;
  const send = (name: keyof RecoveryApi, body: object): unknown =>
    fetch(`/api/${name}`, { method: 'POST', body: JSON.stringify(body), keepalive: true }).catch(() => undefined);
  const texts = JSON.stringify(textsNow(session));
  if (history.project === saved && texts === '[]') {
    retire(session);
    for (const { id } of outdated) send('dropJournal', { id });
    return;
  }
  const { journal } = journallingOf(session);
  const left = journal?.base === saved ? journal : begin(saved);
  if (left.written !== history.project || left.writtenTexts !== texts) send('writeJournal', requestFor(session, left));
  send('holdJournal', { id: left.id, held: false });
}

function warn(session: Session, error: unknown): false {
  const cause = error instanceof HostGone ? `${error.message} Press Save to download your work.` : messageOf(error);
  if (!journallingOf(session).hasWarned) notify('warning', `Your edits are not protected against a crash. ${cause}`);
  journallingOf(session).hasWarned = true;
  return false;
}
