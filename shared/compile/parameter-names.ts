import { COLUMNS, type Column } from '../project/columns.ts';

// A definition keeps its parameters' names at the end of its Comment, which EPAM does not read:
// `A pump [VarValue 1: Pump; Text 1: Caption]`.

export interface ParameterName {
  readonly column: Column;
  readonly number: number;
  readonly name: string;
}

const ENTRY = `(${COLUMNS.join('|')}) (\\d{1,3}): ([^;\\[\\]]+)`;
const LIST = new RegExp(`\\[${ENTRY}(; ${ENTRY})*\\]\\s*$`);

export function namesIn(comment: string): ParameterName[] {
  return [...(LIST.exec(comment)?.[0] ?? '').matchAll(new RegExp(ENTRY, 'g'))].map(([, column, number, name = '']) => ({
    column: column as Column,
    number: Number(number),
    name: name.trim(),
  }));
}

/** What the engineer wrote. */
export function withoutNames(comment: string): string {
  return LIST.test(comment) ? comment.replace(LIST, '').trimEnd() : comment;
}

export function withNames(comment: string, names: readonly ParameterName[]): string {
  const own = withoutNames(comment);
  const list = names.map(({ column, number, name }) => `${column} ${number}: ${name}`).join('; ');
  return list === '' ? own : `${own}${own && ' '}[${list}]`;
}
