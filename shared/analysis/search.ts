import type { CompiledProject } from '../compile/compile.ts';
import { containerOf } from '../compile/container-scene.ts';
import { type CellRef, cellRef } from '../compile/problems.ts';
import { isSecret } from '../diff/secrets.ts';
import { viewOf } from '../diff/sheet-view.ts';
import type { Project, Row, RowId, Sheet, SheetId } from '../project/document.ts';
import { literalPattern } from '../text/patterns.ts';
import { findCell, type Span } from './cell-changes.ts';

export interface Query {
  readonly text: string;
  readonly replacement: string;
  readonly matchesCase: boolean;
  readonly wholeWord: boolean;
  readonly isRegex: boolean;
}

export type SearchScope =
  | { readonly kind: 'project' }
  | { readonly kind: 'sheet'; readonly id: SheetId }
  | { readonly kind: 'page'; readonly id: RowId };

/** By the text of a cell. */
export type Matches = ReadonlyMap<string, readonly Span[]>;

export interface Hit {
  readonly at: CellRef;
  readonly cell: string;
  readonly spans: readonly Span[];
}

const WORD = '[\\p{L}\\p{N}_]';
const ENDS_IN_WORD = new RegExp(`${WORD}$`, 'u');
const STARTS_WITH_WORD = new RegExp(`^${WORD}`, 'u');

/** Throws a `SyntaxError` for a regular expression that is none. */
export function patternOf({ text, matchesCase, isRegex }: Query): RegExp {
  return new RegExp(isRegex ? text : literalPattern(text), matchesCase ? 'g' : 'gi');
}

/** A regular expression can take for ever, so the studio runs this where it can stop it. */
export function matchTexts(texts: Iterable<string>, query: Query): Matches {
  const pattern = patternOf(query);
  const matches = new Map<string, Span[]>();
  for (const text of texts) {
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const [start, end] = [match.index, match.index + match[0].length];
      if (start === end || (query.wholeWord && (splitsWord(text, start) || splitsWord(text, end)))) {
        pattern.lastIndex = start + 1;
        continue;
      }
      const span = { start, end, text: query.isRegex ? expand(query.replacement, match) : query.replacement };
      if (!matches.get(text)?.push(span)) matches.set(text, [span]);
    }
  }
  return matches;
}

function splitsWord(text: string, at: number): boolean {
  return ENDS_IN_WORD.test(text.slice(Math.max(0, at - 2), at)) && STARTS_WITH_WORD.test(text.slice(at, at + 2));
}

function expand(replacement: string, match: RegExpExecArray): string {
  return replacement.replace(/\$(?:([$&])|(\d)|<(\w+)>)/g, (typed, sign?: string, number?: string, name?: string) => {
    if (sign) return sign === '$' ? '$' : match[0];
    if (name) return match.groups?.[name] ?? '';
    return Number(number) < match.length ? (match[Number(number)] ?? '') : typed;
  });
}

function rowsIn(compiled: CompiledProject, scope: SearchScope): (readonly [Sheet, readonly Row[]])[] {
  if (scope.kind !== 'page') {
    const sheets = compiled.project.sheets.filter(({ id }) => scope.kind === 'project' || id === scope.id);
    return sheets.map((sheet) => [sheet, sheet.rows]);
  }
  const [container, { sheet }] = [containerOf(compiled, scope.id), compiled.scope.structure];
  return container ? [[sheet, sheet.rows.slice(container.start, container.end)]] : [];
}

/** Each text once, since most cells repeat another. */
export function textsIn(compiled: CompiledProject, scope: SearchScope): Set<string> {
  const texts = new Set<string>();
  for (const [, rows] of rowsIn(compiled, scope))
    for (const { cells } of rows) for (const cell of cells) texts.add(cell);
  return texts;
}

export function hitsIn(compiled: CompiledProject, scope: SearchScope, matches: Matches): Hit[] {
  const hits: Hit[] = [];
  for (const [sheet, rows] of rowsIn(compiled, scope)) {
    for (const row of rows) {
      row.cells.forEach((cell, column) => {
        const spans = cell !== '' && matches.get(cell);
        if (spans) hits.push({ at: cellRef(sheet, row, column), cell, spans });
      });
    }
  }
  return hits;
}

export function holdsPassword(project: Project, at: CellRef): boolean {
  const cell = findCell(project, at);
  return cell !== undefined && isSecret(viewOf(project, cell.sheet), cell.row, at.column);
}
