import { objectTable, plainRows } from '#shared/edit/copies/clipboard-text.ts';
import { formatHtmlTable } from '#shared/text/tab-separated.ts';
import type { Session } from '../../core/project/session.ts';
import { selectionText } from '../board/copies.ts';

/** HTML is the one rich form that every way of pasting can read, so the copy for a studio travels inside it. */
const ATTRIBUTE = 'data-panelwright-1';
const CARRIED = new RegExp(`${ATTRIBUTE}="([^"]*)"`);

export type Forms = Readonly<Record<'text/plain' | 'text/html', string>>;

/** The selection as rows for a spreadsheet, and with all that it needs for a studio. */
export function selectionForms(session: Session, withHeader: boolean): Forms | undefined {
  const { history, containerId, selection } = session.state;
  const whole = selectionText(session);
  if (whole === undefined || containerId === undefined) return undefined;
  const rows = objectTable(history.project, containerId, selection).slice(withHeader ? 0 : 1);
  const carried = encodeURIComponent(whole.replace(/\p{Cs}/gu, '\ufffd'));
  return {
    'text/plain': plainRows(rows),
    'text/html': formatHtmlTable(rows).replace('<table', `<table ${ATTRIBUTE}="${carried}"`),
  };
}

/** What a studio put on the clipboard, or else its plain text. */
export function textToPaste(forms: Forms): string {
  const carried = CARRIED.exec(forms['text/html'])?.[1];
  try {
    return carried ? decodeURIComponent(carried) : forms['text/plain'];
  } catch {
    return forms['text/plain'];
  }
}
