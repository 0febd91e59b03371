import * as losses from '#shared/base/losses.ts';
import type { CellRef } from '#shared/compile/problems.ts';
import { allBelow, type SceneNode } from '#shared/compile/scene.ts';
import { MAX_LEVEL } from '#shared/objects/kit/actions.ts';
import { atOrigin, type Box, boundsOf, translate } from '#shared/paint/geometry.ts';
import { bitsOf, levelOfPassword } from '#shared/security/locks.ts';
import { securityOf } from '#shared/security/security.ts';
import { optionValue, parseOptions, withOption } from '#shared/text/options.ts';
import { numberOf, type Value, valueText } from '#shared/values/value.ts';
import type { ActionPlace } from './actions.ts';
import type { Draft } from './draft.ts';
import { type Fields, fieldsOf, isGroup, type Line } from './line.ts';

/** A VarState, under EPAM's name. */
export interface Gate {
  readonly variable: string;
  readonly isInverted: boolean;
}

/** All of these must let an operator through. */
export interface Locks {
  readonly gates: readonly Gate[];
  readonly levels: readonly number[];
}

export const NO_LOCKS: Locks = { gates: [], levels: [] };

export function joinLocks(...all: readonly Locks[]): Locks {
  const gates = new Map(all.flatMap(({ gates }) => gates).map((gate) => [JSON.stringify(gate), gate]));
  return { gates: [...gates.values()], levels: [...new Set(all.flatMap(({ levels }) => levels))].sort() };
}

/** The level for an object whose own protection is lost. Only the master password has it. */
export function closedLevel({ compiled }: Draft): number {
  const { rules, passwords } = securityOf(compiled);
  if (!rules?.bitwise) return MAX_LEVEL;
  const given = passwords.map(({ number }) => levelOfPassword(number, true));
  return bitsOf(MAX_LEVEL).findLast((bit) => !given.includes(bit)) ?? MAX_LEVEL;
}

export function isOperable(node: SceneNode): boolean {
  return [node, ...allBelow(node)].some(({ type, props }) => type.input?.(props) !== undefined);
}

/** The BOOL that the PLC is to set while a variable has this value. */
export function whileEqual({ variables }: Draft, name: string, value: Value, at: CellRef | undefined): string {
  const isText = variables.find(name)?.type?.kind === 'text' || numberOf(value) === undefined;
  const constant = isText ? `'${valueText(value)}'` : typeof value === 'boolean' ? Number(value) : valueText(value);
  return variables.condition(name, `is_${valueText(value).replace('-', 'minus')}`, `{${name}} = ${constant}`, at);
}

/** A gate that depends on new code in the PLC stays shut until that sets it. */
function gateOf(name: string, isInverted: boolean, guards: boolean, draft: Draft, place: ActionPlace): Gate {
  const { variables } = draft;
  const at = place.cellOf('VarState');
  const { expression, type } = variables.find(name) ?? {};
  const negated = expression?.root?.kind === 'not' && expression.root.of.kind === 'variable' && expression.root.of.name;
  if (negated && type?.kind === 'boolean' && variables.typeOf(negated) === 'BOOL')
    return gateOf(negated, !isInverted, guards, draft, place);
  if (!guards || !variables.isComputed(name)) return { variable: variables.nameOf(name, at), isInverted };
  const isFree = type?.kind === 'boolean' ? `NOT {${name}}` : `({${name}} AND 3) = 0`;
  const variable = isInverted ? variables.nameOf(name, at) : variables.condition(name, 'is_free', isFree, at);
  place.lose('VarState', losses.interlock({ name: variable }));
  return { variable, isInverted: true };
}

export function stateGate(node: SceneNode, draft: Draft, place: ActionPlace): Gate | undefined {
  const { state, stateInverted = false } = node.props;
  return state && gateOf(state.name, stateInverted, isOperable(node), draft, place);
}

/** EPAM has no activation, but a VarState can hide the object instead. */
export function activationGate({ props }: SceneNode, draft: Draft, place: ActionPlace): Gate | undefined {
  const { activation, activationValue = '1' } = props;
  if (!activation) return undefined;
  const value = numberOf(activationValue);
  const atOption: ActionPlace = { ...place, lose: (_, message) => place.lose('Option', message) };
  if (draft.variables.typeOf(activation.name) === 'BOOL' && (value === 0 || value === 1))
    return gateOf(activation.name, value === 1, true, draft, atOption);
  const variable = whileEqual(draft, activation.name, activationValue, place.cellOf('Option'));
  return gateOf(variable, true, true, draft, atOption);
}

/** A group's locks stand on its definition's row. */
function lockCells(line: Line): Fields {
  return isGroup(line) && line.holds ? line.holds.head.cells : line.cells;
}

/** The lines in a group of their own, which lies at `box` or just around them. */
export function grouped(lines: readonly Line[], name: string, around?: Box): Line {
  const box = around ?? boundsOf(lines.map((line) => line.box)) ?? atOrigin({ width: 0, height: 0 });
  const look = { Color: 'black', Backcolor: 'transparent' };
  const head: Line = { type: 'Group', name, cells: fieldsOf(look), box: atOrigin(box) };
  const inside = lines.map((line) => ({ ...line, box: translate(line.box, { x: -box.x, y: -box.y }) }));
  return { type: 'Group', name, cells: fieldsOf(), box, holds: { head, lines: inside } };
}

/** A row has one VarState, so a second goes on a group around it. */
export function withGate(lines: readonly Line[], { variable, isInverted }: Gate, name: string): readonly Line[] {
  const gated = lines.some((line) => lockCells(line).VarState !== '') ? [grouped(lines, name)] : lines;
  for (const cells of gated.map(lockCells)) {
    cells.VarState = variable;
    cells.Option = withOption(cells.Option, 'VarStateOnOffInverted', isInverted || '');
  }
  return gated;
}

/** Of ascending levels the highest is enough. Bitwise ones must each be met, so they nest. */
export function withLevels(
  lines: readonly Line[],
  levels: readonly number[],
  name: string,
  draft: Draft,
): readonly Line[] {
  const closed = closedLevel(draft);
  const isBitwise = securityOf(draft.compiled).rules?.bitwise && !levels.includes(closed);
  const highest = levels.includes(closed) ? closed : Math.max(0, ...levels);
  let locked = lines;
  for (const level of (isBitwise ? levels : [highest]).filter(Boolean)) {
    if (locked.some((line) => optionValue(parseOptions(lockCells(line).Option), 'PWL') !== ''))
      locked = [grouped(locked, name)];
    for (const cells of locked.map(lockCells)) cells.Option = withOption(cells.Option, 'PWL', String(level));
  }
  return locked;
}
