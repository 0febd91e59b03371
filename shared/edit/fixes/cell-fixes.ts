import { nameKey } from '../../base/name-key.ts';
import { cellOf } from '../../project/document.ts';
import { bracesBalance } from '../../text/lists.ts';
import { parseNumber } from '../../text/numbers.ts';
import { withOption } from '../../text/options.ts';
import { literalPattern } from '../../text/patterns.ts';
import { dataTypeNamed } from '../../values/data-types.ts';
import { setCells } from '../core/objects.ts';
import { setProperty, withArgument } from '../core/properties.ts';
import { type Fixer, retype } from './fix.ts';

/** Replaces the misspelt word where it stands between the separators of lists, options and actions. */
export const takeSuggestion: Fixer = (found) => {
  const { problem, text } = found;
  if (!problem.suggestion?.typed) return undefined;
  const { typed, meant } = problem.suggestion;
  const literal = literalPattern(typed);
  const word = new RegExp(
    String.raw`(?<=(?:^|[,&={#])\s*)${literal}(?=\s*(?:$|[,&=}:]|[+-][\d.]+\s*(?:$|[,&}]))|\.txt)`,
    'gi',
  );
  const corrected = text.replace(word, () => meant);
  return corrected === text ? undefined : retype(found, `Change to ${meant}`, corrected);
};

/** The library's symbol that has most words in common with the name, where that is no mere slip of the pen. */
export const takeRelatedSymbol: Fixer = (found) => {
  const { problem, compiled } = found;
  const typed = problem.subject?.name;
  if (!typed || problem.suggestion) return undefined;
  const wordsOf = (name: string): string[] =>
    name
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/\p{L}+/gu) ?? [];
  const wanted = wordsOf(typed);
  const score = (name: string): number =>
    wordsOf(name).reduce((sum, word) => sum + (wanted.includes(word) ? 3 : -1), 0);
  const [meant] = [...compiled.scope.symbols.keys()]
    .filter((name) => score(name) > 0)
    .sort((a, b) => score(b) - score(a));
  return meant ? takeSuggestion({ ...found, problem: { ...problem, suggestion: { typed, meant } } }) : undefined;
};

export const removeOption: Fixer = (found) => {
  const name = found.problem.subject?.name;
  const rest = name ? withOption(found.text, name, '') : found.text;
  // In an instance's list, the arguments after it would move up.
  const isArgument = nameKey(cellOf(found.row, found.compiled.scope.structure.layout.columns.Object)).startsWith(
    '#group',
  );
  return rest === found.text || isArgument ? undefined : retype(found, `Remove ${name}`, rest);
};

export const removeArguments: Fixer = (found) => {
  const { numbers = [] } = found.problem.subject ?? {};
  if (!bracesBalance(found.text)) return undefined;
  const rest = numbers.reduce((list, number) => withArgument(list, number, ''), found.text);
  return retype(found, `Remove the unused argument${numbers.length > 1 ? 's' : ''}`, rest);
};

/** Not from a variable, whose name would then be another. */
export const removePlaceholder: Fixer = (found) =>
  found.problem.severity === 'error'
    ? undefined
    : retype(found, 'Remove the placeholder', found.text.replace(/\{%\d+\}/g, ''));

export const correctType: Fixer = (found) => {
  const name = found.problem.subject?.name;
  return name && dataTypeNamed(found.text) ? retype(found, `Change the type to ${name}`, name) : undefined;
};

export const storeAsText: Fixer = (found) => retype(found, `Store ${found.text} as text`, found.text);

export const dropSeparator: Fixer = (found) => {
  if (!/^\s*[+-]?\d{1,3}[.,]\d{3}\s*$/.test(found.text)) return undefined;
  const whole = found.text.replace(/[\s.,]/g, '');
  return retype(found, `Change to ${whole}`, whole);
};

export const swapLimits: Fixer = ({ compiled, sheet, row, at }) => {
  const { sheet: projectSheet, layout } = compiled.scope.structure;
  const columns = [layout.columns.Limit1, layout.columns.Limit2];
  if (!row || sheet !== projectSheet || !columns.includes(at.column)) return undefined;
  const [low = '', high = ''] = columns.map((column) => cellOf(row, column));
  if (!((parseNumber(low) ?? Number.NaN) > (parseNumber(high) ?? Number.NaN))) return undefined;
  return {
    label: 'Swap the limits',
    apply: (project) => setCells(project, new Map([[row.id, { Limit1: high, Limit2: low }]])),
  };
};

/** Only on the button's own row: in a definition, it would lock the instances that give other levels too. */
export const requireLevel: Fixer = ({ problem: { subject }, at }) => {
  const [level] = subject?.numbers ?? [];
  const node = subject?.node;
  if (!node || node.rowId !== at.rowId || node.entry.origins?.Option) return undefined;
  return {
    label: `Require level ${level} to press it`,
    apply: (project) => setProperty(project, [node.rowId], { column: 'Option', option: 'PWL' }, String(level)),
  };
};
