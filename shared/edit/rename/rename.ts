import { type CellChange, findCell, type Span, withChanges, withSpans } from '../../analysis/cell-changes.ts';
import { KIND_LABELS, type Target, targetKey } from '../../analysis/targets.ts';
import { type Piece, textOf } from '../../analysis/tracing.ts';
import { cellKey } from '../../analysis/usage.ts';
import { usagesOf } from '../../analysis/usages.ts';
import { type CompiledProject, compileProject } from '../../compile/compile.ts';
import type { CellRef } from '../../compile/problems.ts';
import { cellOf, findSheet, type Project } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { withSheet } from '../../project/edits.ts';
import type { Edit } from '../core/edit.ts';
import { fixedNameFault, newNameFault } from './name-faults.ts';
import { notesOn, type RenameNote } from './notes.ts';
import { type Located, meaningChanged, otherTextChanged, whereIs } from './side-effects.ts';

export interface Rename extends Edit {
  readonly changes: readonly (CellChange & { readonly before: string; readonly spans: readonly Span[] })[];
  readonly notes: readonly RenameNote[];
}

/** Where a name is put together and either part could take the change. */
const PREFERENCES = ['argument', 'definition'] as const;

/** The project with another name for the target and no other difference, which is checked. Otherwise it is refused. */
export function renameEverywhere(compiled: CompiledProject, target: Target, typed: string): Rename {
  const name = typed.trim();
  const fault = fixedNameFault(compiled, target) ?? newNameFault(compiled, target, name);
  if (fault) throw new EditRefused(fault);
  const located = usagesOf(compiled, target)
    .filter(({ through }) => through !== 'inheritance')
    .map((usage) => ({ usage, occurrences: usage.occurrences() }));
  const sheet = target.kind === 'sheet' ? findSheet(compiled.project, target.name) : undefined;
  if (located.length === 0 && !sheet)
    throw new EditRefused(`The project has no ${KIND_LABELS[target.kind]} called ${target.name}.`);

  const isComposed = located.some(({ occurrences }) => occurrences.some(({ pieces }) => pieces.length > 1));
  let refusal: string | undefined;
  for (const preference of isComposed ? PREFERENCES : PREFERENCES.slice(0, 1)) {
    const changes = changesFor(compiled.project, located, name, preference);
    const changed = withChanges(compiled.project, changes);
    const current = changed.sheets.find(({ id }) => id === sheet?.id);
    const project = current && current.name !== name ? withSheet(changed, { ...current, name }) : changed;
    const after = compileProject(project, compiled);
    const shared = otherTextChanged(compiled, after, located, name);
    const effect = shared
      ? `${target.name} shares a cell with other text: ${shared}`
      : meaningChanged(compiled, after, target, name);
    if (!effect) return { project, changes, renamed: { target, name }, notes: notesOn(compiled, after, target, name) };
    refusal ??= effect;
  }
  throw new EditRefused(refusal);
}

function changesFor(
  project: Project,
  located: readonly Located[],
  name: string,
  preference: (typeof PREFERENCES)[number],
): Rename['changes'] {
  const cells = new Map<string, { at: CellRef; spans: Map<number, Span> }>();
  for (const { usage, occurrences } of located) {
    for (const { pieces } of occurrences) {
      const options = partsToChange(pieces, { kind: usage.kind, name }).sort((a, b) => b.depth - a.depth);
      const option = options.at(preference === 'argument' ? 0 : -1);
      if (!option) {
        const parts = pieces.map(({ text, at }) => `"${text}" (${findCell(project, at)?.address})`).join(', ');
        throw new EditRefused(
          `In ${whereIs(usage)} the name is put together from ${parts}. Change one part at a time.`,
        );
      }
      const { at, start, end, text } = option;
      const cell = cells.get(cellKey(at)) ?? { at, spans: new Map<number, Span>() };
      cells.set(cellKey(at), cell);
      cell.spans.set(start, { start, end, text });
    }
  }
  return [...cells.values()].flatMap(({ at, spans: byStart }) => {
    const before = cellOf(findCell(project, at)?.row, at.column);
    const spans = [...byStart.values()].sort((a, b) => a.start - b.start);
    const after = withSpans(before, spans);
    return after === before ? [] : [{ at, before, after, spans }];
  });
}

/** Each piece that alone can be changed so that all of them spell the wanted name. Exact spellings beat the others. */
function partsToChange(pieces: readonly Piece[], wanted: Target): (Piece & Span)[] {
  const { kind, name } = wanted;
  const options = pieces.flatMap((piece, index) => {
    const [head, tail] = [textOf(pieces.slice(0, index)), textOf(pieces.slice(index + 1))];
    const text = name.slice(head.length, Math.max(0, name.length - tail.length));
    const spelt = head + text + tail;
    if (targetKey({ kind, name: spelt }) !== targetKey(wanted)) return [];
    return [{ ...piece, end: piece.start + piece.text.length, text, isExact: spelt === name }];
  });
  return options.some(({ isExact }) => isExact) ? options.filter(({ isExact }) => isExact) : options;
}
