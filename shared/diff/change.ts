import type { RowId, SheetId } from '../project/document.ts';

export type ChangeKind =
  | 'added'
  | 'removed'
  | 'renamed'
  | 'moved'
  | 'resized'
  | 'reordered'
  /** To another page or group. */
  | 'relocated'
  | 'changed';

/** What happened to something, before it is known to what. A password has neither `from` nor `to`. */
export interface Detail {
  readonly kind: ChangeKind;
  readonly property?: string;
  readonly from?: string;
  readonly to?: string;
  readonly column?: number;
  /** Such as `moved from 40,50 to 60,50`. */
  readonly words: string;
}

/** One difference between two projects. What was removed has its old name and cell; all else has the new ones. */
export interface Change extends Omit<Detail, 'column' | 'words'> {
  readonly sheet: string;
  readonly cell?: string;
  /** The page, or with `$` the group. */
  readonly page?: string;
  /** An object's address, or the key of another sheet's row. */
  readonly object?: string;
  /** The whole of it in one line. */
  readonly text: string;
  readonly sheetId: SheetId;
  readonly rowId?: RowId;
}

/** A cell's text within a sentence: in quotes, unless it is one plain word. */
export function quoted(text: string): string {
  return /^[^\s"\p{Cc}]+$/u.test(text) ? text : JSON.stringify(text);
}

export function valueChange(property: string, from: string, to: string, label = property): Detail {
  const how =
    from === ''
      ? `set to ${quoted(to)}`
      : to === ''
        ? `cleared, was ${quoted(from)}`
        : `${quoted(from)} to ${quoted(to)}`;
  return { kind: 'changed', property, from, to, words: `${label} ${how}`.trimStart() };
}

export function secretChange(property: string): Detail {
  return { kind: 'changed', property, words: `${property} changed` };
}

export function fromTo(kind: ChangeKind, from: string, to: string): Detail {
  return { kind, from, to, words: `${kind} from ${from} to ${to}` };
}
