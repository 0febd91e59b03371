import { create } from 'zustand';
import { hunksBetween, lineAfter, mergeLines, reversed } from '#shared/language/hunks.ts';
import type { Listing } from '#shared/language/listing.ts';
import { markerOfFault } from '#shared/language/markers.ts';
import type { Fault } from '#shared/language/read-lines.ts';
import { TextView } from '#shared/language/text-view.ts';
import type { Project } from '#shared/project/document.ts';
import { notify } from '../../core/host/messages.ts';
import { draftChanged } from '../../core/project/drafts.ts';
import type { Session } from '../../core/project/session.ts';
import { redoNext, transact, undoLast } from '../../core/project/transactions.ts';
import { MAX_MARKERS, type Pane } from './pane.tsx';

/** Typing becomes an edit after this pause. */
const COMMIT_PAUSE = 300;
/** A longer pause ends an undo step. */
const BURST_PAUSE = 2000;

const projectNow = (session: Session): Project => session.state.history.project;

let burstCount = 0;

/** Keeps an editor's text and the document the same, in both directions. */
export class TextFormSync {
  readonly #session: Session;
  /** Another value whenever text and document have been compared. */
  readonly useState = create<{ readonly faults: readonly Fault[] }>(() => ({ faults: [] }));
  onCommitted: (() => void) | undefined;
  readonly #pane: Pane;
  readonly #view: TextView;
  #timer: number | undefined;
  #lastKey = 0;
  #burst = ++burstCount;
  #isWriting = false;
  /** On its way into the document, perhaps behind a question. */
  #offered: Listing | undefined;
  /** Faulty text that Undo took back, for Redo. */
  #undone: { readonly lines: readonly string[]; readonly project: Project } | undefined;

  constructor(session: Session, pane: Pane) {
    this.#session = session;
    this.#pane = pane;
    this.#view = new TextView(projectNow(session));
    pane.model.setValue(this.listing.lines.join('\n'));
    pane.model.onDidChangeContent(() => this.#isWriting || this.#typed());
    // Save, a click elsewhere and every other command take the focus first.
    pane.editor.getContainerDomNode().addEventListener('focusout', () => {
      this.commit();
      this.#burst = ++burstCount;
    });
    pane.onEnd(() => clearTimeout(this.#timer));
    pane.onEnd(session.subscribe(() => (pane.isShown || this.isAhead) && this.catchUp()));
  }

  get listing(): Listing {
    return this.#view.listing;
  }

  get firstFault(): string | undefined {
    const [fault] = this.useState.getState().faults;
    return fault && `Line ${fault.line + 1}: ${fault.message}`;
  }

  /** The text holds something that the document does not. */
  get isAhead(): boolean {
    return this.#timer !== undefined || this.#offered !== undefined || this.useState.getState().faults.length > 0;
  }

  /** True while the studio's state or the caret changes because of this. */
  get isBusy(): boolean {
    return this.#isWriting || this.#offered !== undefined;
  }

  /** Leads from the listing's lines to the editor's, or back. Nothing for a line that is being changed. */
  lineMap(direction: 'toEditor' | 'toListing'): (line: number) => number | undefined {
    const hunks = this.isAhead ? hunksBetween(this.listing.lines, this.#lines()) : [];
    const directed = direction === 'toEditor' ? hunks : reversed(hunks);
    return (line) => lineAfter(directed, line);
  }

  /** Takes in what was changed elsewhere. */
  catchUp(): void {
    const project = projectNow(this.#session);
    if (this.#offered?.project === project) this.#view.accept(this.#offered);
    if (project === this.listing.project) return;
    const [base, mine] = [this.listing.lines, this.#lines()];
    this.#view.show(project);
    const { lines, clashes } = mergeLines(base, mine, this.listing.lines);
    this.#write(lines);
    this.#burst = ++burstCount;
    if (clashes)
      notify(
        'warning',
        'A row that you are typing in the text form was changed elsewhere. Your text is kept, and replaces that change once it is complete.',
      );
    if (lines === this.listing.lines) this.#report([]);
    else this.#commitSoon();
  }

  commit(): void {
    if (this.#timer === undefined || this.#offered) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const result = this.#view.read(this.#lines());
    if ('faults' in result) this.#report(result.faults);
    else void this.#offer(result.listing);
  }

  /** Gives up the text that is not in the document. */
  revert(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#undone = { lines: this.#lines(), project: projectNow(this.#session) };
    this.#write(this.listing.lines);
    this.#report([]);
  }

  undo(): void {
    this.commit();
    if (this.#offered) return;
    if (this.isAhead) this.revert();
    else undoLast(this.#session);
  }

  redo(): void {
    this.commit();
    if (this.isAhead) return;
    if (this.#undone?.project !== projectNow(this.#session)) return void redoNext(this.#session);
    this.#write(this.#undone.lines);
    this.#typed();
    this.commit();
  }

  async #offer(listing: Listing): Promise<void> {
    const before = projectNow(this.#session);
    this.#offered = listing;
    const made = transact(this.#session, 'Edit text', () => ({ project: listing.project }), `text ${this.#burst}`);
    // It is made at once, unless it asks about a formula.
    const isMade = projectNow(this.#session) === listing.project || (await made);
    this.#offered = undefined;
    if (isMade) {
      this.#view.accept(listing);
      this.#report([]);
      this.onCommitted?.();
    } else if (projectNow(this.#session) === before) this.revert();
    if (this.#timer !== undefined) this.#commitSoon();
  }

  #typed(): void {
    if (performance.now() - this.#lastKey > BURST_PAUSE) this.#burst = ++burstCount;
    this.#lastKey = performance.now();
    this.#undone = undefined;
    this.#commitSoon();
  }

  #commitSoon(): void {
    const wasAhead = this.isAhead;
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.commit(), COMMIT_PAUSE);
    if (!wasAhead) draftChanged(this.#session);
  }

  #report(faults: readonly Fault[]): void {
    const lines = faults.length > 0 ? this.#lines() : [];
    this.#pane.mark(
      'syntax',
      faults.slice(0, MAX_MARKERS).map((fault) => markerOfFault(lines, fault)),
    );
    this.useState.setState({ faults });
    draftChanged(this.#session);
  }

  #lines(): string[] {
    return this.#pane.model.getLinesContent();
  }

  #write(lines: readonly string[]): void {
    this.#isWriting = true;
    this.#pane.model.applyEdits(this.#pane.editsTo(lines));
    this.#isWriting = false;
  }
}
