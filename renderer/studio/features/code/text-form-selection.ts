import { lineOfRow } from '#shared/language/listing.ts';
import type { RowId } from '#shared/project/document.ts';
import { placeFinder } from '../../core/project/problem-place.ts';
import type { Session } from '../../core/project/session.ts';
import { selectIn } from '../../core/project/studio.ts';
import { useOpenTabs } from '../../core/workbench/open-tabs.ts';
import { Range } from './monaco.ts';
import type { Pane } from './pane.tsx';
import type { TextFormSync } from './text-form-sync.ts';

function selectedRows(session: Session): readonly RowId[] {
  const { containerId, selection } = session.state;
  return selection.length > 0 || containerId === undefined ? selection : [containerId];
}

/** The caret's rows are the selection, and a selection made elsewhere is revealed. Returns the way to catch up. */
export function shareSelection(session: Session, pane: Pane, sync: TextFormSync): () => void {
  const marks = pane.editor.createDecorationsCollection();
  let known = '';
  let isMoving = false;
  /** The tab that the caret opened. It goes when the caret moves on, or a long text would leave hundreds. */
  let passingTab: RowId | undefined;

  const selectedLines = (): number[] => {
    const toEditor = sync.lineMap('toEditor');
    return selectedRows(session)
      .flatMap((id) => toEditor(lineOfRow(sync.listing, id) ?? -1) ?? [])
      .filter((line) => line >= 0);
  };
  const drawMarks = (): void => {
    const options = { linesDecorationsClassName: 'code-selected-row' };
    marks.set(selectedLines().map((line) => ({ range: new Range(line + 1, 1, line + 1, 1), options })));
  };

  const selectAtCaret = (): void => {
    const { compiled } = session.state;
    const [placeOf, toListing] = [placeFinder(compiled), sync.lineMap('toListing')];
    const sheetId = compiled.scope.structure.sheet.id;
    const places = (pane.editor.getSelections() ?? []).flatMap(({ startLineNumber, endLineNumber, endColumn }) => {
      const count = Math.max(1, endLineNumber - startLineNumber + (endColumn > 1 ? 1 : 0));
      const rows = Array.from({ length: count }, (_, n) => sync.listing.rows[toListing(startLineNumber - 1 + n) ?? -1]);
      return rows.flatMap((row) => (row && placeOf({ sheetId, rowId: row.id, column: 0 })) ?? []);
    });
    const containerId = places[0]?.containerId;
    const selection = [
      ...new Set(places.flatMap((place) => (place.containerId === containerId ? place.selection : []))),
    ];
    const key = String(selection.length > 0 ? selection : containerId);
    if (containerId !== undefined && key !== String(selectedRows(session))) {
      known = key;
      const tabs = useOpenTabs
        .of(session)
        .getState()
        .ids.filter((id) => id !== passingTab);
      passingTab = tabs.includes(containerId) ? undefined : containerId;
      selectIn(session, containerId, selection);
      useOpenTabs.of(session).setState({ ids: passingTab === undefined ? tabs : [...tabs, passingTab] });
    }
    drawMarks();
  };

  const reveal = (): void => {
    if (!pane.isShown || String(selectedRows(session)) === known) return;
    known = String(selectedRows(session));
    if (sync.isBusy) return;
    const lines = selectedLines();
    const caret = (pane.editor.getPosition()?.lineNumber ?? 0) - 1;
    isMoving = true;
    if (lines[0] !== undefined && !lines.includes(caret)) pane.goTo(lines[0] + 1);
    isMoving = false;
    drawMarks();
  };

  pane.editor.onDidChangeCursorSelection(({ source }) => {
    if (!isMoving && !sync.isBusy && source !== 'restoreState') selectAtCaret();
  });
  pane.onEnd(session.subscribe(reveal));
  // A row that has just been typed can only now be selected.
  sync.onCommitted = () => pane.editor.hasTextFocus() && selectAtCaret();
  return reveal;
}
