import { type CellChange, findCell, type Span, withChanges, withSpans } from '../../analysis/cell-changes.ts';
import type { Gathering } from '../../analysis/gathering.ts';
import { KIND_LABELS, type Target, targetKey } from '../../analysis/targets.ts';
import { type Piece, textOf } from '../../analysis/tracing.ts';
import { cellKey, type Usage } from '../../analysis/usage.ts';
import { gatherUsages } from '../../analysis/usages.ts';
import { beginCompiling, type CompiledProject } from '../../compile/compile.ts';
import type { CellRef } from '../../compile/problems.ts';
import { structureInSteps } from '../../compile/structure.ts';
import { cellOf, findSheet, type Project } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { withSheet } from '../../project/edits.ts';
import { findProjectSheet } from '../../project/project-sheet.ts';
import { eachInSteps, finish, type Steps, stretch } from '../../project/steps.ts';
import type { Edit } from '../core/edit.ts';
import { fixedNameFault, newNameFault, takenNameFault } from './name-faults.ts';
import { notesOn, type RenameNote } from './notes.ts';
import { type Located, meaningChanged, otherTextChanged, whereIs } from './side-effects.ts';

export interface Rename extends Edit {
  readonly changes: readonly (CellChange & { readonly before: string; readonly spans: readonly Span[] })[];
  readonly notes: readonly RenameNote[];
}

/** Where a name is put together and either part could take the change. */
const PREFERENCES = ['argument', 'definition'] as const;

/** Finding the usages takes about this share of the time. */
const FINDING_SHARE = 0.4;
/** So many usages go into the first changes. */
const FIRST_USAGES = 50;

const isOwn = ({ through }: Usage): boolean => through !== 'inheritance';
const locate = (usage: Usage): Located => ({ usage, occurrences: usage.occurrences() });

/** The project with another name for the target and no other difference, which is checked. Otherwise it is refused. */
export function renameEverywhere(compiled: CompiledProject, target: Target, typed: string): Rename {
  return finish(gatherRename(compiled, target, typed).steps);
}

/** The same in steps. Meanwhile it gives some of the cells that may change, which are unchecked and only to look at. */
export function gatherRename(
  compiled: CompiledProject,
  target: Target,
  typed: string,
): Gathering<Rename, Rename['changes']> {
  const name = typed.trim();
  const usages = gatherUsages(compiled, target);
  function soFar(): Rename['changes'] {
    const first = usages.soFar().filter(isOwn).slice(0, FIRST_USAGES).map(locate);
    try {
      return finish(changesFor(compiled.project, first, name, PREFERENCES[0]));
    } catch (error) {
      // The steps come to the same refusal.
      if (error instanceof EditRefused) return [];
      throw error;
    }
  }
  return { steps: renaming(compiled, target, name, usages.steps), soFar };
}

function refuse(fault: string | undefined): void {
  if (fault) throw new EditRefused(fault);
}

function* renaming(compiled: CompiledProject, target: Target, name: string, finding: Steps<Usage[]>): Steps<Rename> {
  refuse(fixedNameFault(compiled, target) ?? newNameFault(compiled, target, name));
  const usages = yield* stretch(finding, 0, FINDING_SHARE);
  refuse(takenNameFault(compiled, target, name));
  return yield* stretch(checkedRename(compiled, target, name, usages.filter(isOwn)), FINDING_SHARE, 1);
}

function* checkedRename(compiled: CompiledProject, target: Target, name: string, usages: Usage[]): Steps<Rename> {
  const located: Located[] = [];
  yield* stretch(
    eachInSteps(usages, (usage) => located.push(locate(usage))),
    0,
    0.02,
  );
  const sheet = target.kind === 'sheet' ? findSheet(compiled.project, target.name) : undefined;
  if (located.length === 0 && !sheet)
    throw new EditRefused(`The project has no ${KIND_LABELS[target.kind]} called ${target.name}.`);

  const isComposed = located.some(({ occurrences }) => occurrences.some(({ pieces }) => pieces.length > 1));
  let refusal: string | undefined;
  for (const preference of isComposed ? PREFERENCES : PREFERENCES.slice(0, 1)) {
    const changes = yield* stretch(changesFor(compiled.project, located, name, preference), 0.02, 0.04);
    const changed = withChanges(compiled.project, changes);
    const current = changed.sheets.find(({ id }) => id === sheet?.id);
    const project = current && current.name !== name ? withSheet(changed, { ...current, name }) : changed;
    yield* stretch(structureInSteps(findProjectSheet(project) ?? compiled.scope.structure.sheet), 0.05, 0.1);
    const after = beginCompiling(project, compiled);
    yield* stretch(after.compilation.steps(), 0.1, 0.25);
    const shared = yield* stretch(otherTextChanged(compiled, after, located, name), 0.25, 0.35);
    const effect = shared
      ? `${target.name} shares a cell with other text: ${shared}`
      : yield* stretch(meaningChanged(compiled, after, target, name), 0.35, 0.95);
    if (!effect) {
      const notes = yield* stretch(notesOn(compiled, after, target, name), 0.95, 1);
      return { project, changes, renamed: { target, name }, notes };
    }
    refusal ??= effect;
  }
  throw new EditRefused(refusal);
}

function* changesFor(
  project: Project,
  located: readonly Located[],
  name: string,
  preference: (typeof PREFERENCES)[number],
): Steps<Rename['changes']> {
  const cells = new Map<string, { at: CellRef; spans: Map<number, Span> }>();
  const noting = eachInSteps(located, ({ usage, occurrences }) => {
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
  });
  yield* stretch(noting, 0, 0.5);
  const changes: Rename['changes'][number][] = [];
  const writing = eachInSteps([...cells.values()], ({ at, spans: byStart }) => {
    const before = cellOf(findCell(project, at)?.row, at.column);
    const spans = [...byStart.values()].sort((a, b) => a.start - b.start);
    const after = withSpans(before, spans);
    if (after !== before) changes.push({ at, before, after, spans });
  });
  yield* stretch(writing, 0.5, 1);
  return changes;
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
