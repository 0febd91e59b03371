import { type Fact, factsOf, seconds } from './log.ts';
import { MOMENTARY } from './plant.ts';
import { CONTROLS, type Control, READINGS } from './scenario.ts';

/** From an input to its write at the PLC. */
const LATEST_WRITE = 5000;
/** From the PLC's last holding a value to the screen's last showing it as good. */
const OLDEST_VALUE = 24_000;
/** From an input to the message that it was not written, or may not have been. */
const LATEST_REFUSAL = 24_000;
/** From the finger's lifting, or from the link's coming back, to the release at the PLC. */
const LATEST_RELEASE = 30_000;

/** What a second cable may add to a write's way and to a value's age: a driver's wait for its turn, and its timeout. */
const FIELD_ALLOWANCE = 4000;

const allowanceIn = (log: readonly Fact[]): number => (factsOf(log, 'field link').length > 0 ? FIELD_ALLOWANCE : 0);

type Write = Fact & { kind: 'write' };

const isRelease = ({ name, value }: Write): boolean => MOMENTARY.includes(name) && value === 0;

/** Every write stems from an input of its own, in the order of the inputs, and soon after it. */
function writesAreMeant(log: readonly Fact[]): string | undefined {
  const inputs = factsOf(log, 'input');
  const latest = LATEST_WRITE + allowanceIn(log);
  let next = 0;
  for (const write of factsOf(log, 'write').filter((fact) => !isRelease(fact))) {
    const fits = (input: (typeof inputs)[number]): boolean =>
      input.name === write.name &&
      (input.value ?? write.value) === write.value &&
      input.time <= write.time &&
      write.time - input.time <= latest;
    // The earliest input that fits leaves the most for later writes, so no other choice could do better.
    next = 1 + inputs.findIndex((input, index) => index >= next && fits(input));
    if (next === 0) return `${write.name} = ${write.value} at ${seconds(write.time)} is repeated, out of order or late`;
  }
  return undefined;
}

/** A step or a toggle starts from the value that the PLC has, so that no input is swallowed by another. */
function stepsCount(log: readonly Fact[]): string | undefined {
  const expected: Partial<Record<Control, (before: number) => number>> = {
    count: (before) => before + 1,
    speed: (before) => before + 1,
    pump: (before) => 1 - before,
  };
  const wrong = factsOf(log, 'write').find(({ name, before, value }) => (expected[name]?.(before) ?? value) !== value);
  return wrong && `${wrong.name} went from ${wrong.before} to ${wrong.value} at ${seconds(wrong.time)}`;
}

/** Every input has a write or a refusal of its own, unless its page closed before it could be told. */
function inputsAreAnswered(log: readonly Fact[]): string | undefined {
  const closings = factsOf(log, 'page closed');
  for (const name of CONTROLS) {
    const answers = log.filter((fact) =>
      fact.kind === 'write'
        ? fact.name === name && !isRelease(fact)
        : fact.kind === 'refusal' && fact.text.includes(name),
    );
    let next = 0;
    for (const { time } of factsOf(log, 'input').filter((input) => input.name === name)) {
      const isSoonAfter = (fact: Fact): boolean => fact.time >= time && fact.time - time <= LATEST_REFUSAL;
      const found = answers.findIndex((answer, index) => index >= next && isSoonAfter(answer));
      if (closings.some(isSoonAfter)) continue;
      if (found < 0) return `the input on ${name} at ${seconds(time)} was neither written nor refused`;
      next = found + 1;
    }
  }
  return undefined;
}

/** No momentary variable is set for long without a finger on its button, while every link is up. */
function buttonsAreReleased(log: readonly Fact[]): string | undefined {
  for (const name of MOMENTARY) {
    let [isSet, isHeld, isLinked, hasPlc] = [false, false, false, true];
    let since = Infinity;
    for (const fact of log) {
      if (fact.time - since > LATEST_RELEASE) return `${name} stays set from ${seconds(since)} on`;
      if (fact.kind === 'link') isLinked = fact.state === 'connected';
      if (fact.kind === 'field link') hasPlc = fact.state === 'connected';
      if (fact.kind === 'page closed') isLinked = false;
      if (fact.kind === 'plc' && fact.name === name) isSet = fact.value === 1;
      if ((fact.kind === 'input' || fact.kind === 'lift') && fact.name === name) isHeld = fact.kind === 'input';
      since = isSet && !isHeld && isLinked && hasPlc ? Math.min(since, fact.time) : Infinity;
    }
  }
  return undefined;
}

/** Each value of one variable, with the time from which and until which it held. */
function spansOf(log: readonly Fact[], kind: 'plc' | 'shown', name: string) {
  const changes = factsOf(log, kind).filter((fact) => fact.name === name);
  const end = log.at(-1)?.time ?? 0;
  return changes.map(({ time, value }, index) => ({ value, from: time, until: changes[index + 1]?.time ?? end }));
}

/** A value that is shown as good was the PLC's a short time ago. */
function valuesAreFresh(log: readonly Fact[]): string | undefined {
  const oldest = OLDEST_VALUE + allowanceIn(log);
  for (const name of [...CONTROLS, ...READINGS]) {
    const atPlc = spansOf(log, 'plc', name);
    for (const { value, from, until } of spansOf(log, 'shown', name)) {
      if (value === undefined) continue;
      const held = atPlc.filter((span) => span.value === value);
      if (!held.some((span) => span.from <= from))
        return `${name} shows ${value} at ${seconds(from)}, before the PLC has it`;
      const age = until - Math.max(...held.filter((span) => span.from <= until).map((span) => span.until));
      if (age > oldest) return `${name} shows ${value} as good at ${seconds(until)}, when it is ${seconds(age)} old`;
    }
  }
  return undefined;
}

/** Once the faults are over the screen shows what the PLC has. A panel that gave up would keep every other promise. */
function linkRecovers(log: readonly Fact[]): string | undefined {
  if (factsOf(log, 'link').at(-1)?.state !== 'connected') return 'the link never comes back';
  const last = (kind: 'plc' | 'shown', name: string): number | undefined => spansOf(log, kind, name).at(-1)?.value;
  const wrong = READINGS.find((name) => last('shown', name) !== last('plc', name));
  return wrong && `${wrong} ends as ${last('shown', wrong)} on the screen, and as ${last('plc', wrong)} in the PLC`;
}

/** Each gives the first breach that it finds in a run's log. */
export const PROMISES = {
  writesAreMeant,
  stepsCount,
  inputsAreAnswered,
  buttonsAreReleased,
  valuesAreFresh,
  linkRecovers,
} as const;
