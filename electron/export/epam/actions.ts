import * as losses from '#shared/base/losses.ts';
import type { Message } from '#shared/base/message.ts';
import { nameKey } from '#shared/base/name-key.ts';
import { foreignAction } from '#shared/checks/epam/vocabulary.ts';
import { ACTION_COLUMNS } from '#shared/compile/groups.ts';
import type { CellRef } from '#shared/compile/problems.ts';
import { splitActions } from '#shared/objects/kit/actions.ts';
import { GESTURE } from '#shared/objects/kit/page-motion.ts';
import type { Column } from '#shared/project/columns.ts';
import { securityOf } from '#shared/security/security.ts';
import type { Draft } from './draft.ts';
import { type Line, makeDisplay, writesUnasked } from './line.ts';
import { guardedWrite, type Reporter, textOfWrite, writeIn } from './writes.ts';

/** Where an object stands, as far as its actions depend on that. */
export interface ActionPlace extends Reporter {
  cellOf(column: Column): CellRef | undefined;
  /** What closes the window that the object is in, if it is in one. */
  readonly closer?: { readonly action: string; readonly isFaceplate: boolean } | undefined;
  /** The page that stands for this faceplate of the object's instance. */
  faceplatePage?(group: string): string | undefined;
}

/** The actions that EPAM says in another way. */
function equivalentOf(action: string, { compiled }: Draft, place: ActionPlace): string | undefined {
  const { closer } = place;
  const [keyword = '', argument = ''] = action.split(/=(.*)/s).map((part) => part.trim());
  switch (nameKey(keyword)) {
    case '#pagehome':
      return `#Page=${compiled.pages[0]?.name}`;
    case '#pageprev':
      return closer?.action;
    case 'close':
      return argument === '' && closer?.isFaceplate ? closer.action : action;
    case 'logout':
    case 'authent:logout':
      return securityOf(compiled).authent ? 'PWL=0' : undefined;
    case 'open': {
      const page = place.faceplatePage?.(argument);
      return page && `#Page=${page}`;
    }
    default:
      return foreignAction(action) === undefined ? action : undefined;
  }
}

/** An action that is left out takes those after it along, since they count on it. */
function rewritten(cell: string, rewrite: (action: string, choices: number) => string | undefined): string {
  const entries = splitActions(cell);
  const kept = entries.map((entry) => {
    const actions: string[] = [];
    for (const typed of entry) {
      const gesture = GESTURE.exec(typed)?.[0] ?? '';
      const action = rewrite(typed.slice(gesture.length), entries.length);
      if (action === undefined) break;
      actions.push(gesture + action);
    }
    return actions.join('&');
  });
  if (kept.every((entry) => entry === '')) return '';
  // A page's entries are not picked by a value, so theirs is no place to keep.
  return (GESTURE.test(cell.trim()) ? kept.filter(Boolean) : kept).join(',');
}

/** Puts the row's actions into EPAM's terms, and leaves out each write that would not be the same there. */
export function rewriteActions(line: Line, draft: Draft, place: ActionPlace, takesPress: boolean): void {
  const wroteUnasked = writesUnasked(line);
  for (const column of ACTION_COLUMNS) {
    const lose = (message: Message): undefined => void place.lose(column, message);
    line.cells[column] = rewritten(line.cells[column], (action, choices) => {
      const write = writeIn(action);
      if (!write) return equivalentOf(action, draft, place) ?? lose(losses.action({ form: action }));
      const isByValue = choices > 1 || column.startsWith('ActionLimit');
      const isPressed = takesPress && column === 'Action';
      const kept = guardedWrite(write, { line, column, isByValue, isPressed, draft, reporter: place });
      return kept && textOfWrite(kept);
    });
  }
  const site = { line, column: 'VarValue', isByValue: false, isPressed: true, draft, reporter: place } as const;
  // A switch whose Action is gone would step by itself.
  if (writesUnasked(line) && !(wroteUnasked && guardedWrite({ rest: '' }, site))) makeDisplay(line);
}

/** With EPAM's names for variables and colours. */
export function renamedActions(cell: string, draft: Draft, at: CellRef | undefined): string {
  const { variables } = draft;
  return rewritten(cell, (action) => {
    const write = writeIn(action);
    if (!write) return action.replace(/(?<=^(?:back)?color\s*=).*/is, (color) => draft.withoutGlobal(color));
    const source = write.rest.slice(1);
    const isCopy = write.rest.startsWith('=') && variables.isVariable(source);
    return textOfWrite({
      target: write.target && variables.nameOf(write.target, at),
      rest: isCopy ? `=${variables.nameOf(source, at)}` : write.rest,
    });
  });
}
