import { type ReactElement, type ReactNode, useLayoutEffect, useRef } from 'react';
import { editsBetween } from '#shared/language/line-edits.ts';
import type { Marker, Place } from '#shared/language/markers.ts';
import type { Session } from '../../core/project/session.ts';
import { openDocument, useDocuments } from '../../core/workbench/documents.ts';
import { isOverlayOpen } from '../../ui/focus.ts';
import { editor, MarkerSeverity, Range } from './monaco.ts';
import { tokenValue } from './monaco-theme.ts';
import './code.css';

/** Monaco draws no more. */
export const MAX_MARKERS = 500;
const SEVERITIES = { error: MarkerSeverity.Error, warning: MarkerSeverity.Warning, info: MarkerSeverity.Info };

export function rangeOf({ line, start, end }: Place): Range {
  return new Range(line + 1, start + 1, line + 1, end + 1);
}

/** An editor that outlives its tab being hidden, and ends when its document is closed. */
export class Pane {
  readonly editor: editor.IStandaloneCodeEditor;
  readonly model: editor.ITextModel;
  readonly #element = document.createElement('div');
  readonly #endTasks: (() => void)[] = [];
  #hasEnded = false;
  #viewState: editor.ICodeEditorViewState | null = null;

  constructor(session: Session, documentId: string, label: string, model: editor.ITextModel) {
    this.model = model;
    model.setEOL(editor.EndOfLineSequence.LF);
    model.updateOptions({
      tabSize: 2,
      indentSize: 2,
      bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
    });
    this.#element.className = 'code-monaco';
    this.editor = editor.create(this.#element, {
      model,
      ariaLabel: label,
      automaticLayout: true,
      // With a text area, the studio's keys know that text is being typed.
      editContext: false,
      fontFamily: tokenValue('font-mono'),
      fontSize: 12,
      lineHeight: 19,
      padding: { top: 8, bottom: 8 },
      minimap: { enabled: false },
      scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10, useShadows: false },
      overviewRulerBorder: false,
      scrollBeyondLastLine: false,
      fixedOverflowWidgets: true,
      wordBasedSuggestions: 'off',
      quickSuggestions: { other: 'on', strings: 'on', comments: 'off' },
      // Enter at the end of a finished word starts a new line.
      acceptSuggestionOnEnter: 'smart',
    });
    this.#element.addEventListener('keydown', ({ ctrlKey, metaKey }) => {
      // Save takes the focus from a field, to commit it. Here typing goes on.
      if (ctrlKey || metaKey) setTimeout(() => document.activeElement === document.body && this.focus());
    });
    // The next problem may be in another tab.
    const opener = editor.registerEditorOpener({
      openCodeEditor: (source, uri, place) => {
        const shown = useDocuments
          .of(session)
          .getState()
          .open.find(({ id }) => id === documentId);
        if (!shown || source === this.editor || String(uri) !== String(model.uri)) return false;
        openDocument(session, shown);
        if (place)
          requestAnimationFrame(() => this.goTo('lineNumber' in place ? place.lineNumber : place.startLineNumber));
        return true;
      },
    });
    this.onEnd(() => opener.dispose());
    this.onEnd(session.own(() => this.#end()));
    this.onEnd(
      useDocuments.of(session).subscribe(({ open }) => open.some(({ id }) => id === documentId) || this.#end()),
    );
  }

  get isShown(): boolean {
    return this.#element.isConnected;
  }

  onEnd(task: () => void): void {
    this.#endTasks.push(task);
  }

  focus(): void {
    if (!isOverlayOpen()) this.editor.focus();
  }

  mark(owner: string, markers: readonly Marker[]): void {
    const data = markers.map(({ severity, message, code, ...place }) => ({
      ...rangeOf(place),
      severity: SEVERITIES[severity],
      message,
      code,
    }));
    editor.setModelMarkers(this.model, owner, data);
  }

  editsTo(lines: readonly string[]): editor.IIdentifiedSingleEditOperation[] {
    const { model } = this;
    return editsBetween(model.getLinesContent(), lines).map(({ start, end, text }) => ({
      range: Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end)),
      text,
    }));
  }

  /** As one step of the editor's own undo. */
  replaceText(text: string): void {
    this.model.pushStackElement();
    this.model.pushEditOperations(null, this.editsTo(text.split('\n')), () => null);
    this.model.pushStackElement();
  }

  /** `line` counts from 1. */
  goTo(line: number): void {
    this.editor.setPosition({ lineNumber: line, column: 1 });
    this.editor.revealLineInCenterIfOutsideViewport(line, editor.ScrollType.Immediate);
  }

  /** Returns the way to take it out again. */
  attach(parent: HTMLElement): () => void {
    parent.append(this.#element);
    this.editor.layout();
    this.editor.restoreViewState(this.#viewState);
    this.focus();
    return () => {
      this.#viewState = this.editor.saveViewState();
      this.#element.remove();
    };
  }

  #end(): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    for (const task of this.#endTasks.splice(0)) task();
    this.editor.dispose();
    this.model.dispose();
  }
}

/** `children` is a notice below the text, where its coming and going moves no line. */
export function PaneView({ pane, children }: { readonly pane: Pane; readonly children?: ReactNode }): ReactElement {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (holder.current ? pane.attach(holder.current) : undefined), [pane]);
  return (
    <div className="code-pane">
      <div ref={holder} className="code-holder" />
      {children && (
        <div className="code-notice" role="status">
          {children}
        </div>
      )}
    </div>
  );
}
