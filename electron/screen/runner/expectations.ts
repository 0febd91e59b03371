import { nameKey } from '#shared/base/name-key.ts';
import { valueTypeOf } from '#shared/runtime/stage/appearance.ts';
import { keypadWords } from '#shared/runtime/stage/keypad-words.ts';
import { stateOf } from '#shared/runtime/stage/object-state.ts';
import { addressKeyOf, type Firing, VALUE_CHANGED } from '#shared/runtime/stage/triggers.ts';
import type { Value } from '#shared/values/value.ts';
import { ALARM_STATE } from '#shared/webmi/data.ts';
import type { Field } from './field.ts';
import { dialogText } from './list-steps.ts';
import { type Comparison, compareField, STATE_FIELDS } from './object-fields.ts';
import { isClose, sameValue } from './same-value.ts';
import type { Trial } from './trial.ts';

interface Check extends Comparison {
  readonly field: Field;
  readonly actual: unknown;
  /** What is compared, if the field's name does not say it. */
  readonly subject?: string;
}

type Expectation = (field: Field, trial: Trial) => Check | Check[];

const EXPECTATIONS: Readonly<Record<string, Expectation>> = {
  page: (field, trial) => same(field, field.isNull ? undefined : trial.window(field), trial.runtime.topPage?.page.name),
  level(field, { runtime: { levels } }) {
    return { field, expected: field.number(), actual: levels.level, met: isClose(field.number(), levels.level) };
  },
  variables: (field, trial) =>
    field.someEntries().map((entry) => {
      const [actual, expected] = [trial.screen.get(trial.variable(entry)), entry.value()];
      return { field: entry, expected, actual, met: sameValue(expected, actual, true) };
    }),
  screenSaver(field, { runtime: { cover } }) {
    const actual = cover.saver !== undefined;
    return { field, expected: field.flag(), actual, met: field.flag() === actual };
  },
  fired,
  focus(field, trial) {
    const [expected, actual] = [isNothing(field) ? undefined : trial.object(field), trial.runtime.keyboard.focused];
    return { field, expected: expected?.node.address, actual: actual?.node.address, met: expected === actual };
  },
  user: (field, trial) =>
    same(field, isNothing(field) ? undefined : trial.user(field), trial.runtime.data.clientVariables.username),
  language: (field, trial) =>
    same(field, trial.language(field), trial.runtime.language || nameKey(trial.firstLanguage)),
  dialog(field, trial) {
    const actual = dialogText(trial.runtime.popups.current);
    if (field.isNull) return { field, expected: undefined, actual, met: actual === undefined };
    return { field, expected: field.text(), actual, met: actual?.includes(field.text()) ?? false };
  },
  saved,
  refused: (field, trial) => among(field, trial.refusals.splice(0)),
  told: (field, trial) => among(field, trial.told.splice(0)),
  keypad: (field, { runtime: { entry, locale } }) =>
    among(field, entry ? [...Object.values(keypadWords(entry, locale)), entry.initialText] : []),
  alarms: (field, trial) => field.someEntries().map((entry) => alarm(entry, trial)),
};

/** Reports every difference of the step, at the line of the first. */
export function checkExpectations(step: Field, trial: Trial): void {
  step.fields([], ['object', ...STATE_FIELDS, ...Object.keys(EXPECTATIONS)]);
  const others = step.someEntries().flatMap((field) => EXPECTATIONS[field.name]?.(field, trial) ?? []);
  const unmet = [...objectChecks(step, trial), ...others].filter(({ met }) => !met);
  const differences = unmet.map(({ field, subject = field.name, expected, actual }) => ({
    subject,
    expected: spelt(expected),
    actual: spelt(actual),
  }));
  const lines = differences.map(
    ({ subject, expected, actual }) => `${subject}: expected ${expected}, actual ${actual}`,
  );
  if (unmet[0]) throw unmet[0].field.failure(lines.join('; '), differences);
}

function objectChecks(step: Field, trial: Trial): Check[] {
  const entries = step.entries();
  const address = entries.find(({ name }) => name === 'object');
  const asked = entries.flatMap((field) => STATE_FIELDS.flatMap((key) => (key === field.name ? { key, field } : [])));
  if (!address) {
    if (asked[0]) throw asked[0].field.error(`${asked[0].key} needs "object" beside it.`);
    return [];
  }
  const object = trial.object(address);
  if (asked.length === 0) throw address.error(`Say what is expected of ${address.text()}, such as visible: true.`);
  const state = stateOf(object);
  const holdsText = valueTypeOf(object.node, trial.runtime.compiled)?.kind === 'text';
  return asked.map(({ key, field }) => ({
    field,
    subject: `${key} of ${state.object}`,
    actual: state[key],
    ...compareField(key, field, state, holdsText),
  }));
}

function saved(field: Field, trial: Trial): Check | Check[] {
  const file = trial.saved.splice(0).at(-1);
  if (field.isNull) return { field, expected: undefined, actual: file?.name, met: !file };
  field.fields([], ['name', 'text', 'contains']);
  return field.someEntries().map((entry) => {
    const expected = entry.text();
    // A YAML text has neither a byte order mark nor CRLF.
    const actual = entry.name === 'name' ? file?.name : file?.text.replace(/^\ufeff/, '').replaceAll('\r\n', '\n');
    const met = entry.name === 'contains' ? (actual?.includes(expected) ?? false) : actual === expected;
    return {
      field: entry,
      subject: `${entry.name === 'name' ? 'name' : 'text'} of the saved file`,
      expected,
      actual,
      met,
    };
  });
}

interface ExpectedFiring {
  readonly trigger: string;
  readonly value: Value | undefined;
  readonly object: string | undefined;
}

function fired(field: Field, trial: Trial): Check {
  const expected = field.items().map((item): ExpectedFiring => {
    const { trigger, value, object } = item.fields(['trigger'], ['value', 'object']);
    // The object that fired may have left the screen since.
    if (object && !trial.firings.some((firing) => isBy(firing, object.text()))) trial.object(object);
    return { trigger: trigger.text(), value: value?.value(), object: object?.text() };
  });
  const counts = (firing: Firing): boolean =>
    expected.length === 0
      ? firing.trigger === VALUE_CHANGED
      : expected.some(({ trigger }) => trigger === firing.trigger) &&
        expected.some(({ object }) => isBy(firing, object));
  const firings = trial.firings.splice(0).filter(counts);
  const met =
    firings.length === expected.length &&
    firings.every((firing, index) => {
      const { trigger, value, object } = expected[index] ?? {};
      const hasValue = value === undefined || sameValue(value, firing.value, false);
      return trigger === firing.trigger && isBy(firing, object) && hasValue;
    });
  const actual = firings.map(({ trigger, value, object }) => ({ trigger, value, object: object?.node.address }));
  return { field, expected, actual, met };
}

/** Without an address, by any object. */
function isBy({ object }: Firing, address: string | undefined): boolean {
  return address === undefined || addressKeyOf(address) === addressKeyOf(object?.node.address ?? '');
}

function alarm(entry: Field, trial: Trial): Check {
  const state = trial.screen.link.simulator.alarmState(trial.alarm(entry, entry.name));
  const states = Object.entries(ALARM_STATE);
  const wanted = states.find(([name, code]) => nameKey(name) === nameKey(entry.text()) || `${code}` === entry.text());
  if (!wanted) throw entry.unknown('alarm state', entry.text(), Object.keys(ALARM_STATE));
  return same(entry, wanted[0], states.find(([, code]) => code === state)?.[0]);
}

/** One of the texts contains the field's, or there is none for `null`. */
function among(field: Field, actual: readonly string[]): Check {
  if (field.isNull) return { field, expected: undefined, actual, met: actual.length === 0 };
  return { field, expected: field.text(), actual, met: actual.some((text) => text.includes(field.text())) };
}

function same(field: Field, expected: string | undefined, actual: string | undefined): Check {
  return { field, expected, actual, met: (expected ?? '') === (actual ?? '') };
}

function isNothing(field: Field): boolean {
  return field.isNull || field.text() === '';
}

function spelt(value: unknown): string {
  return JSON.stringify(value) ?? 'nothing';
}
