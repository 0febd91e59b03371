import { type Control, VENDOR_LIBRARY } from '#shared/atvise/controls.ts';
import { splitList } from '#shared/text/lists.ts';
import { type Argument, controlArguments, serverAddress } from './base/control-arguments.ts';
import { type Lose, loseSettings } from './base/losses.ts';
import { lines } from './scripts/code.ts';
import { guardOf, type Lock, lostAmong, veilOf } from './scripts/locks.ts';
import type { Scripted } from './scripts/look.ts';
import { HIDDEN } from './scripts/markup.ts';
import { stateOf } from './scripts/object.ts';
import { obstacleTo, type Subject } from './scripts/subject.ts';

/** The right of a control that must stay disabled. */
const NOBODY = 'nobody (locked by the export)';

type Arguments = ReadonlyMap<string, Argument>;

export interface LockedControl {
  readonly given: Arguments;
  /** What stands before and behind its element. */
  readonly before: Scripted;
  readonly after: Scripted;
}

/** Why the library's control would write where ours does not. */
function faultOf({ node }: Subject, carried: ReadonlySet<string>): string | undefined {
  if (node.faulty) return 'its row has an error';
  return node.props.consistencyGroup && !carried.has('consistencyGroup')
    ? 'it would write without waiting for its consistency group'
    : undefined;
}

/** Nothing unless the library has something like it. That could keep none of its locks, so it must have none. */
export function libraryObjectOf(
  { node, source, compiled }: Subject,
  locks: readonly Lock[],
): { readonly address: string; readonly given: Arguments; written(): Arguments } | undefined {
  const { name, series = [] } = node.type.libraryObject?.(node.props, node.cells) ?? {};
  if (!name || locks.length > 0 || series.some((variable) => obstacleTo(variable, compiled))) return undefined;
  const argumentsFor = (addresses: readonly string[]): Arguments =>
    new Map(
      addresses.map((value, index) => [
        `series${index + 1}series_address`,
        { value, unset: '', column: 'VarValue', valuetype: 'address' },
      ]),
    );
  return {
    address: `${VENDOR_LIBRARY}Advanced.${name}`,
    given: argumentsFor(series.map((variable) => serverAddress(variable.name, compiled))),
    written: () => argumentsFor(splitList(source.cells.VarValue)),
  };
}

/** A control takes its own right and activation as arguments. For any other lock it gets a veil and a script. */
export function lockedControl(
  control: Control,
  subject: Subject,
  own: readonly Lock[],
  around: readonly Lock[],
  lose: Lose,
): LockedControl {
  const { node, id, compiled } = subject;
  const { all: given, carried } = controlArguments(control, node.cells, compiled);
  const isOperable = node.type.input?.(node.props) !== undefined;
  const locks = [...around, ...own];
  const [lost, fault] = isOperable ? [lostAmong(locks), faultOf(subject, carried)] : [];
  const isDisabled = (lost ?? fault) !== undefined;
  // Ours only shows its value, and the library's has no argument for that.
  const isReadOnly = !isOperable && given.has('right') && !given.has('editable');
  const isGuarded = isOperable && !isDisabled && (around.length > 0 || own.some(({ kind }) => kind === 'state'));
  const give = (name: string, value: string): void => {
    const argument = given.get(name);
    if (argument) given.set(name, { ...argument, value });
  };
  loseSettings(node, compiled, lose, carried.add('editable').add('consistencyGroup'));
  if (isDisabled) lose(lost ? 'lock' : 'input', lost ?? fault ?? '');
  if (isReadOnly) lose('input', 'the library has no radiobutton that only shows its value');
  if (isDisabled || isReadOnly) give('right', NOBODY);
  // The veil stops no key.
  if (isDisabled) give('tabIndex', '-1');

  const wrapper = `${id}__shown`;
  const state = stateOf(subject, own, wrapper, {}, lose);
  const mark =
    state.elements.length > 0
      ? [`<g transform="translate(${node.box.x} ${node.box.y})">`, ...state.elements, '</g>']
      : [];
  const isWrapped = state.code.length > 0;
  return {
    given,
    before: { elements: isWrapped ? [`<g id="${wrapper}"${HIDDEN}>`] : [], code: [] },
    after: {
      elements: [
        ...mark,
        ...(isDisabled || isGuarded ? [veilOf(subject, node.box, true)] : []),
        ...(isWrapped ? ['</g>'] : []),
      ],
      code: lines(state.code, isGuarded ? guardOf(locks, subject) : []),
    },
  };
}
