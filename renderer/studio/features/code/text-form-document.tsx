import { FileText } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import type { JournalText } from '#shared/host/recovery-api.ts';
import { markerOfProblem, placeOfCell } from '#shared/language/markers.ts';
import { definitionAt } from '#shared/language/text-form-service.ts';
import { withEdit } from '#shared/side-files/edits.ts';
import { ask, notify } from '../../core/host/messages.ts';
import { draftChanged, draftsOf } from '../../core/project/drafts.ts';
import type { Session } from '../../core/project/session.ts';
import { definePart } from '../../core/project/session.ts';
import { useProblems } from '../../core/project/use-problems.ts';
import { type EditorDocument, openDocument } from '../../core/workbench/documents.ts';
import { Button } from '../../ui/button.tsx';
import { SeverityIcon } from '../../ui/severity-icon.tsx';
import { editor, KeyCode, KeyMod, languages } from './monaco.ts';
import { MAX_MARKERS, Pane, PaneView, rangeOf } from './pane.tsx';
import { queryAt } from './providers.ts';
import { TEXT_FORM } from './text-form-language.ts';
import { shareSelection } from './text-form-selection.ts';
import { TextFormSync } from './text-form-sync.ts';

const ID = 'text-form';

interface TextForm {
  shown: { readonly document: EditorDocument; readonly pane: Pane } | undefined;
}

const textFormOf = definePart((): TextForm => ({ shown: undefined }));

export function showTextForm(session: Session): void {
  const own = textFormOf(session);
  own.shown ??= createTextForm(session);
  openDocument(session, own.shown.document);
  own.shown.pane.focus();
}

/** Shows it with text that had an error, and so was not in the document, before a crash. */
export function restoreTextForm(session: Session, { from, to }: JournalText): void {
  showTextForm(session);
  const { pane } = textFormOf(session).shown ?? {};
  pane?.replaceText(withEdit(to, { from, to: pane.model.getValue() }));
}

function createTextForm(session: Session): { document: EditorDocument; pane: Pane } {
  const pane = new Pane(session, ID, 'Text form', editor.createModel('', TEXT_FORM));
  const sync = new TextFormSync(session, pane);
  const revealSelection = shareSelection(session, pane, sync);

  async function settle(): Promise<boolean> {
    sync.commit();
    if (!sync.isAhead) return true;
    const message = sync.firstFault;
    if (message === undefined) return false;
    showTextForm(session);
    const choices = [{ id: 'discard', label: 'Discard the text', danger: true }];
    if ((await ask({ title: 'Discard the text that has an error?', message, choices })) !== 'discard') return false;
    sync.revert();
    return true;
  }

  const unsavedText = (): JournalText | undefined =>
    sync.isAhead
      ? { kind: 'text-form', name: 'Text', from: sync.listing.lines.join('\n'), to: pane.model.getValue() }
      : undefined;
  draftsOf(session).set(ID, { isUnsaved: () => sync.isAhead, unsavedText, settle });
  const parts = [...takeUndoKeys(pane, sync), provideDefinitions(sync)];
  pane.onEnd(() => {
    for (const part of parts) part.dispose();
    draftsOf(session).delete(ID);
    textFormOf(session).shown = undefined;
    draftChanged(session);
  });
  pane.onEnd(
    session.subscribe(({ file }, previous) => {
      // Each save gives a new `file`, even when the document is as it was.
      if (file !== previous.file && sync.firstFault)
        notify('warning', `The text that has an error was not saved. It is still in the Text tab. ${sync.firstFault}`);
    }),
  );

  const title = (): string => (sync.firstFault ? '● Text' : 'Text');
  return {
    pane,
    document: {
      id: ID,
      icon: FileText,
      title,
      View: TextFormView.bind(undefined, { pane, sync, revealSelection }),
      mayClose: settle,
    },
  };
}

/** Monaco's own history has no key left that leads to it. */
function takeUndoKeys(pane: Pane, sync: TextFormSync): { dispose(): void }[] {
  const { CtrlCmd, Shift } = KeyMod;
  const keybindingContext = '!findInputFocussed && !replaceInputFocussed';
  return [
    { id: 'project.undo', label: 'Undo', keybindings: [CtrlCmd | KeyCode.KeyZ], run: () => sync.undo() },
    {
      id: 'project.redo',
      label: 'Redo',
      keybindings: [CtrlCmd | KeyCode.KeyY, CtrlCmd | Shift | KeyCode.KeyZ],
      run: () => sync.redo(),
    },
  ].map((action) => pane.editor.addAction({ ...action, keybindingContext }));
}

function provideDefinitions(sync: TextFormSync): { dispose(): void } {
  return languages.registerDefinitionProvider(TEXT_FORM, {
    provideDefinition(model, position) {
      const query = queryAt(model, position);
      const found = definitionAt(query);
      const place = found && placeOfCell(sync.listing, found.cell);
      if (!place) return undefined;
      const range = rangeOf({ ...place, line: sync.lineMap('toEditor')(place.line) ?? place.line });
      return [{ uri: model.uri, range, originSelectionRange: rangeOf({ ...found, line: query.line }) }];
    },
  });
}

function TextFormView({
  pane,
  sync,
  revealSelection,
}: {
  pane: Pane;
  sync: TextFormSync;
  revealSelection(): void;
}): ReactElement {
  const state = sync.useState();
  const { problems } = useProblems();
  useEffect(() => {
    sync.catchUp();
    revealSelection();
  }, [sync, revealSelection]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the lines move with each state
  useEffect(() => {
    const toEditor = sync.lineMap('toEditor');
    const markers = problems
      .filter(({ line }) => line === undefined)
      .slice(0, MAX_MARKERS)
      .flatMap((problem) => {
        const marker = markerOfProblem(sync.listing, problem);
        const line = toEditor(marker.line);
        return line === undefined ? [] : { ...marker, line };
      });
    pane.mark('problems', markers);
  }, [problems, state]);

  const [fault] = state.faults;
  return (
    <PaneView pane={pane}>
      {fault && (
        <>
          <SeverityIcon severity="error" />
          <span className="code-notice-text">Not applied yet. {sync.firstFault}</span>
          <Button
            onClick={() => {
              pane.goTo(fault.line + 1);
              pane.focus();
            }}
          >
            Go to line
          </Button>
          <Button onClick={() => sync.revert()}>Discard</Button>
        </>
      )}
    </PaneView>
  );
}
