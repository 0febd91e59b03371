import type { CompiledProject } from '#shared/compile/compile.ts';
import type { Box } from '#shared/paint/geometry.ts';
import { SET_ACTIVE } from '#shared/runtime/stage/triggers.ts';
import { numberOf } from '#shared/values/value.ts';
import { branches, type Code, gfx, IS_BAD, joined, js, lines, quoted, type Slot, slot, subscription } from './code.ts';
import type { Scripted } from './look.ts';
import { markAt, rectOf } from './markup.ts';
import { addressOf, obstacleTo, type Subject, typeOf, writtenFor } from './subject.ts';

interface StateLock {
  readonly kind: 'state';
  readonly address: Slot;
  readonly isInverted: boolean;
  /** It can only hide. */
  readonly isFlag: boolean;
}

/** Something that can keep an operator from using an object. */
export type Lock =
  | StateLock
  | { readonly kind: 'activation'; readonly address: Slot; readonly value: Slot }
  /** One that `isOptional` is an argument, which some instances leave empty. */
  | { readonly kind: 'right'; readonly right: Slot; readonly isOptional: boolean }
  /** No script can tell when it opens, so it never does. */
  | { readonly kind: 'lost'; readonly reason: string };

/** In milliseconds for each half of a blink, by the bits 4 and 8 of a VarState. */
const BLINK_TIMES = [1000, 500, 250];

/** The locks of one row. `mayHaveRight` keeps an instance without a right in one display with those that have one. */
export function locksOf(
  owner: Pick<Subject, 'node' | 'source'>,
  compiled: CompiledProject,
  mayHaveRight: boolean,
): Lock[] {
  const { level, right = '', state, stateInverted = false, activation, activationValue = '1' } = owner.node.props;
  const locks: Lock[] = [];
  if (level) locks.push({ kind: 'lost', reason: `atvise has no password levels (PWL=${level})` });
  if (right || mayHaveRight) {
    const isOptional = owner.source.cells.Option.includes('{%');
    locks.push({ kind: 'right', right: slot('string', 'right', right, writtenFor(owner, 'right')), isOptional });
  }
  for (const [key, variable] of Object.entries({ state, activation })) {
    if (!variable) continue;
    const reason = obstacleTo(variable, compiled);
    if (reason) {
      locks.push({ kind: 'lost', reason });
      continue;
    }
    const [address, type] = [addressOf(variable, { ...owner, compiled }, key), typeOf(variable, compiled)];
    const number = type?.kind === 'text' ? undefined : numberOf(activationValue);
    const written = writtenFor(owner, 'activationValue');
    const value = slot(number === undefined ? 'string' : 'number', 'activeValue', number ?? activationValue, written);
    if (key === 'activation') locks.push({ kind: 'activation', address, value });
    else locks.push({ kind: 'state', address, isInverted: stateInverted, isFlag: type?.kind === 'boolean' });
  }
  return locks;
}

export function lostAmong(locks: readonly Lock[]): string | undefined {
  return locks.find((lock) => lock.kind === 'lost')?.reason;
}

const bitsOf = ({ isInverted }: StateLock): string =>
  isInverted ? '(e.value == 0 || e.value == 1 ? 1 - e.value : e.value)' : 'e.value';

/** For an element that starts hidden. A state that is no longer good still hides what it hid, and marks what it shows. */
export function visibilityOf(lock: StateLock, id: string, badge: Box, subject: Subject): Scripted {
  const markId = `${id}__doubt`;
  const mark = markAt(badge, markId, subject);
  const blinking = BLINK_TIMES.map((time, index) => ({
    condition: js`!(${IS_BAD}) && (state & 13) == ${4 * (index + 1)}`,
    body: gfx('setVisible', id, js`{0: true, ${time}: false, ${2 * time}: true}`),
  }));
  const body = lock.isFlag
    ? gfx('setVisible', id, lock.isInverted ? 'e.value != 0' : '!e.value')
    : lines(js`var state = ${bitsOf(lock)};`, branches([...blinking, { body: gfx('setVisible', id, '!(state & 1)') }]));
  const showMark = mark.length > 0 ? gfx('setVisible', markId, `Boolean(${IS_BAD})`) : [];
  return { elements: mark, code: subscription(lock.address, lines(body, showMark)) };
}

/** It takes the clicks of what lies below. */
export function veilOf({ id }: Subject, box: Box, takesClicks: boolean): string {
  const events = takesClicks ? ' pointer-events="all"' : '';
  return rectOf(box, `id="${id}__lock" fill="#ffffff" fill-opacity="0.6"${events}`);
}

export const enabledName = ({ name }: Subject): string => `${name}_isEnabled`;

/** Defines `enabledName`, which is false until all values have arrived. Lifts the veil, and runs `whenLocked`. */
export function guardOf(locks: readonly Lock[], subject: Subject, whenLocked: Code = []): Code {
  const [isEnabled, update] = [enabledName(subject), `${subject.name}_showLock`];
  const [flags, conditions, watches]: [string[], Code[], Code[]] = [[], [], []];
  for (const lock of locks) {
    if (lock.kind === 'lost') conditions.push(js`false`);
    else if (lock.kind === 'right') {
      const has = js`webMI.hasRight(${lock.right})`;
      conditions.push(lock.isOptional ? js`(!${lock.right} || ${has})` : has);
    } else {
      const flag = `${subject.name}_open${flags.length > 0 ? flags.length + 1 : ''}`;
      const holds =
        lock.kind === 'activation'
          ? js`e.value == ${lock.value}`
          : lock.isFlag
            ? js`e.value == ${Number(lock.isInverted)}`
            : js`(${bitsOf(lock)} & 3) == 0`;
      flags.push(flag);
      conditions.push([flag]);
      watches.push(subscription(lock.address, lines(js`${flag} = !(${IS_BAD}) && ${holds};`, js`${update}();`)));
    }
  }
  const hasRight = locks.some(({ kind }) => kind === 'right');
  return lines(
    ...flags.map((flag) => js`var ${flag} = false;`),
    js`function ${isEnabled}() {\nreturn ${joined(conditions, ' && ')};\n}`,
    js`function ${update}() {`,
    gfx('setVisible', `${subject.id}__lock`, `!${isEnabled}()`),
    js`webMI.trigger.fire("${SET_ACTIVE}", ${isEnabled}(), ${quoted(subject.id)});`,
    whenLocked.length > 0 ? js`if (!${isEnabled}()) ${whenLocked}` : [],
    js`}`,
    ...watches,
    hasRight ? js`webMI.addEvent(webMI.data, "clientvariableschange", ${update});` : [],
    js`webMI.addOnload(${update});`,
  );
}
