import { type Link, reachablePages } from '../analysis/navigation.ts';
import { about } from '../base/message.ts';
import * as messages from '../base/messages.ts';
import type { CompiledProject } from '../compile/compile.ts';
import { type CellRef, cellRef, type Finding } from '../compile/problems.ts';
import type { SceneNode } from '../compile/scene.ts';
import { MAX_LEVEL } from '../objects/kit/actions.ts';
import { findSheet } from '../project/document.ts';
import { tableOf } from '../project/table.ts';
import { bitsOf, levelOfPassword, opens } from '../security/locks.ts';
import { type Security, securityOf } from '../security/security.ts';
import { passwordNumberOf } from '../values/operand.ts';
import type { Survey, Visit } from './visit.ts';

export function noteLevels(visit: Visit): void {
  const { node, enclosing, survey } = visit;
  const { level } = node.props;
  // A mistyped level reads as the highest, and has its own error.
  if (level && !(node.faulty && level === MAX_LEVEL)) survey.locks.push({ ...visit.spot('Option'), level });
  for (const [action, column] of visit.actions) {
    const isRun = column !== 'Action' || node.type.runsActionUnpressed || node.type.input?.(node.props);
    if (action.kind !== 'level' || action.level === 0 || !isRun) continue;
    survey.levelActions.push({ ...visit.spot(column), level: action.level, column, path: [...enclosing, node] });
  }
}

export function checkLevels(compiled: CompiledProject, surveys: readonly Survey[]): Finding[] {
  const locks = surveys.flatMap((survey) => survey.locks);
  const actions = surveys.flatMap((survey) => survey.levelActions);
  if (locks.length === 0 && actions.length === 0) return [];
  const security = securityOf(compiled);
  const { bitwise } = security;
  const byPassword = [...security.passwordLevels, ...security.userLevels, ...levelsSetLater(compiled, security)];
  const attainable = attainableLevels(byPassword, actions, bitwise);
  return [
    ...locks
      .filter(({ level }) => !attainable.some((held) => opens(held, level, bitwise)))
      .map(
        ({ level, ...spot }): Finding => ({
          severity: 'warning',
          message: about(
            security.authent
              ? messages.levelOfNoUser({ level })
              : messages.unreachableLevel({ level, advice: adviceFor(level, security) }),
            { option: 'PWL' },
          ),
          ...spot,
        }),
      ),
    ...checkRaises(compiled, actions, bitwise, byPassword),
  ];
}

/** An action gives its level only to those who can set it off, so a button does not open its own lock. */
function attainableLevels(byPassword: readonly number[], actions: Survey['levelActions'], bitwise: boolean): number[] {
  const levels = new Set([0, ...byPassword]);
  // A set that grows is iterated to its new end.
  for (const held of levels) {
    for (const { level, column, path } of actions)
      if (column !== 'Action' || path.every(({ props }) => opens(held, props.level, bitwise))) levels.add(level);
  }
  return [...levels];
}

/** The player's keypad has printable ASCII, and a panel may have no other keyboard. */
export function checkTypable(compiled: CompiledProject): Finding[] {
  const { guard, rules } = securityOf(compiled);
  const { sheet, layout } = compiled.scope.structure;
  const master = guard && { sheetId: sheet.id, rowId: guard.rowId, column: layout.columns.Option };
  const inColumn = (
    name: string,
    key: string,
    column: string,
    counts: (name: string) => boolean,
  ): [string, CellRef][] => {
    const found = findSheet(compiled.project, name);
    const table = found && tableOf(found, [key, column]);
    if (!table || table.headerRow < 0) return [];
    return table.rows
      .filter((row) => counts(table.cell(row, key).trim()))
      .map((row) => [table.cell(row, column).trim(), cellRef(table.sheet, row, table.columns[column] ?? 0)]);
  };
  const passwords: [string, CellRef | undefined][] = [
    [rules?.master ?? '', master],
    ...inColumn('UserVar', 'Name', 'Value', (name) => passwordNumberOf(name) !== undefined),
    ...inColumn('Users', 'Name', 'Password', () => true),
  ];
  return passwords
    .filter(([text]) => /[^ -~]/.test(text))
    .map(([, at]) => ({
      severity: 'warning',
      message: messages.untypablePassword(),
      at,
    }));
}

function adviceFor(level: number, { guard, bitwise }: Security): string {
  if (!guard) return 'The project has no #Password.';
  const number = bitwise ? Math.log2(bitsOf(level)[0] ?? 1) + 1 : level;
  return `Give /S/APP/password_${number} a value of its own in UserVar.`;
}

/** The levels of passwords that objects use: a field can set them, and an action can copy them from the PLC. */
function levelsSetLater({ units }: CompiledProject, { guard, bitwise }: Security): number[] {
  if (!guard?.props.value) return [];
  const used = [...units.values()].flatMap(({ collected }) =>
    [...collected.variables.keys()].filter((key) => key.startsWith('/s/app/password_')),
  );
  if (used.some((key) => key.includes('%'))) return [MAX_LEVEL];
  return used.map((key) => levelOfPassword(passwordNumberOf(key) ?? 0, bitwise));
}

/** Actions `PWL=n` that an operator who lacks that level can set off. */
function checkRaises(
  compiled: CompiledProject,
  actions: Survey['levelActions'],
  bitwise: boolean,
  byPassword: readonly number[],
): Finding[] {
  // A right, a key switch or a state from the PLC is a lock too.
  const passes = (path: readonly SceneNode[], held: number): boolean =>
    path.every(({ props }) => opens(held, props.level, bitwise) && !props.right && !props.activation && !props.state);
  const rootsOf = (follows?: (link: Link) => boolean): Set<SceneNode | undefined> =>
    new Set(Array.from(reachablePages(compiled, follows).keys(), ({ root }) => root));
  const linked = rootsOf();
  const open = new Map<number, ReturnType<typeof rootsOf>>();
  const getsTo = (root: SceneNode | undefined, held: number): boolean => {
    const roots =
      open.get(held) ?? rootsOf((link) => link.cause !== 'press' || passes([...link.enclosing, link.node], held));
    open.set(held, roots);
    return roots.has(root) || !linked.has(root);
  };

  return actions
    .filter(({ level, column, path }) => {
      const lacking = bitwise ? bitsOf(level).map((bit) => MAX_LEVEL & ~bit) : [level - 1];
      // A limit action is the PLC's doing.
      return !column.startsWith('ActionLimit') && lacking.some((held) => passes(path, held) && getsTo(path[0], held));
    })
    .map(({ level, column, path, at, instance }): Finding => {
      const who = path.some(({ props }) => props.level) ? 'An operator with a lower level' : 'Anybody';
      const node = path.at(-1);
      const canBeLocked =
        column === 'Action' &&
        (!bitwise || bitsOf(level).length === 1) &&
        byPassword.some((held) => opens(held, level, bitwise));
      return {
        severity: 'warning',
        message: about(messages.raisesLevel({ who, level }), { option: 'PWL' }),
        at,
        instance,
        subject: canBeLocked && node ? { node, numbers: [level] } : undefined,
      };
    });
}
