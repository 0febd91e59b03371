import { type Message, sentenceOf } from '../base/message.ts';
import { cellAddress } from '../project/cell-address.ts';
import type { Project, Row, RowId, Sheet, SheetId } from '../project/document.ts';
import { rowIndexOf } from '../project/row-index.ts';
import type { SceneNode } from './scene.ts';

export type Severity = 'error' | 'warning' | 'info';

/** A cell by identity, which stays right when rows are inserted above it. */
export interface CellRef {
  readonly sheetId: SheetId;
  readonly rowId: RowId | undefined;
  readonly column: number;
}

export function cellRef(sheet: Sheet, row: Row | undefined, column: number): CellRef {
  return { sheetId: sheet.id, rowId: row?.id, column: Math.max(0, column) };
}

/** What a problem is about, so that a quick fix need not guess. */
export interface Subject {
  /** The word at fault as it is typed, or the name of what is meant. */
  readonly name?: string;
  /** The n of each `{%n}`, or a level. */
  readonly numbers?: readonly number[];
  readonly node?: SceneNode;
  /** The page or group that holds `node`. */
  readonly parent?: SceneNode | undefined;
}

/** A problem before its cell has an address. */
export interface Finding {
  readonly severity: Severity;
  readonly message: Message;
  readonly at: CellRef | undefined;
  /** The first group instance in which it shows, such as `start: pump[2]`. */
  readonly instance?: string | undefined;
  /** Reported for the first cell only, however many have it. */
  readonly once?: boolean;
  readonly subject?: Subject | undefined;
}

/** A finding as it is listed. */
export interface Problem extends Message {
  readonly severity: Severity;
  /** The sentence, to be shown and never to be read by code. */
  readonly message: string;
  readonly sheet: string;
  /** Such as `K12`. */
  readonly cell: string;
  readonly at: CellRef | undefined;
  readonly instance?: string;
  /** In a script or a screen test. `sheet` is then its file, and `cell` this line. */
  readonly line?: number;
  readonly subject?: Subject | undefined;
}

/** Such as `Project!K12` or `plant.js:3`. */
export function placeText({ sheet, cell, line }: Problem): string {
  return `${sheet}${line === undefined ? '!' : ':'}${cell}`;
}

/** For sorting problems in among new findings. */
export function findingOf({ severity, code, template, params, suggestion, at, instance, subject }: Problem): Finding {
  return { severity, message: { code, template, params, ...(suggestion && { suggestion }) }, at, instance, subject };
}

const RANK: Readonly<Record<Severity, number>> = { error: 0, warning: 1, info: 2 };

/** Each finding once, with its address: errors first, then in the order of the file. */
export function locate(project: Project, findings: Iterable<Finding>): Problem[] {
  const sheets = new Map(project.sheets.map((sheet, order) => [sheet.id, { sheet, order }]));

  const located = new Map<string, { problem: Problem; order: number; row: number }>();
  for (const finding of findings) {
    const { severity, at, instance, once, subject } = finding;
    const message = sentenceOf(finding.message);
    const key = once ? message.toLowerCase() : `${at?.sheetId} ${at?.rowId} ${at?.column} ${message}`;
    if (located.has(key)) continue;
    const place = at && sheets.get(at.sheetId);
    const row = place ? Math.max(0, rowIndexOf(place.sheet, at.rowId)) : 0;
    const problem = {
      severity,
      ...finding.message,
      message: instance ? `${message} (${instance})` : message,
      sheet: place?.sheet.name ?? 'Project',
      cell: cellAddress(row, at?.column ?? 0),
      at,
      ...(instance && { instance }),
      ...(subject && { subject }),
    };
    located.set(key, { problem, order: place?.order ?? 0, row });
  }
  return [...located.values()]
    .sort((a, b) => RANK[a.problem.severity] - RANK[b.problem.severity] || a.order - b.order || a.row - b.row)
    .map(({ problem }) => problem);
}
