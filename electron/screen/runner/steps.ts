import { HOUR } from '#shared/base/clock.ts';
import { MAX_LEVEL } from '#shared/objects/kit/actions.ts';
import { NAMED_KEYS } from '#shared/recording/steps.ts';
import { entryRefusal } from '#shared/runtime/stage/keypad-words.ts';
import { addressKeyOf, SET_ACTIVE, SET_VALUE } from '#shared/runtime/stage/triggers.ts';
import { parseDuration } from '#shared/text/numbers.ts';
import { suggestion } from '#shared/text/suggest.ts';
import { checkExpectations } from './expectations.ts';
import type { Field } from './field.ts';
import { answer, file, select, softKey, type } from './list-steps.ts';
import { swipe } from './swipe.ts';
import type { Trial } from './trial.ts';

const MAX_WAIT_HOURS = 24;

type Step = (step: Field, trial: Trial) => unknown;

export const STEPS = new Map<string, Step>(
  Object.entries<Step>({
    click: (step, trial) => trial.operator.tap(trial.object(step)),
    hover: (step, trial) => trial.operator.hover(trial.object(step)),
    press,
    release,
    enter,
    drag,
    move,
    scroll,
    key,
    softKey,
    select,
    answer,
    type,
    file,
    swipe,
    set: (step, trial) => setVariables(step.someEntries(), trial),
    hold,
    status,
    acknowledge: (step, trial) => trial.screen.link.simulator.acknowledge(trial.alarm(step, step.text())),
    disconnect: (step, trial) => trial.screen.link.setConnected(!step.flag()),
    wait,
    login,
    logout,
    language: (step, trial) => trial.runtime.setLanguage(trial.language(step)),
    open: (step, trial) => trial.runtime.pages.open(trial.page(step)),
    level,
    fire,
    expect: checkExpectations,
    // Only a run with screenshots pays for loading the canvas.
    screenshot: async (step, trial) => (await import('./screenshot.ts')).checkScreenshot(step, trial),
  }),
);

export async function takeStep(item: Field, trial: Trial): Promise<void> {
  const [step, second] = item.entries();
  if (!step) throw item.error('The step is empty.');
  const take = STEPS.get(step.name);
  if (!take) throw step.unknown('step', step.name, STEPS.keys());
  if (second) throw second.error(`A step does one thing. Give ${second.name} a dash of its own, or indent it.`);
  await take(step, trial);
}

export function setVariables(entries: readonly Field[], trial: Trial): void {
  for (const entry of entries) {
    const reason = trial.screen.set(trial.variable(entry), entry.value());
    if (reason !== undefined) throw entry.error(reason);
  }
}

async function press(step: Field, trial: Trial): Promise<void> {
  const { operator } = trial;
  const address = addressKeyOf(step.text());
  if (operator.held.has(address)) throw step.error(`${step.text()} is pressed already.`);
  operator.held.set(address, await operator.press(trial.object(step)));
}

/** The object need not be there any more: its page may have closed under the finger. */
async function release(step: Field, { operator }: Trial): Promise<void> {
  const address = addressKeyOf(step.text());
  const lift = operator.held.get(address);
  if (!lift) throw step.unknown('pressed object', step.text(), operator.held.keys());
  operator.held.delete(address);
  await lift();
}

async function enter(step: Field, trial: Trial): Promise<void> {
  const fields = step.fields(['object', 'text']);
  const [object, text] = [trial.object(fields.object), fields.text.text()];
  const { runtime } = trial;
  const before = runtime.popups.current;
  if (before?.object !== object || before.kind === 'menu') {
    await trial.operator.tap(object);
    // Another field's keypad is still in the way.
    if (runtime.popups.current === before) return;
  }
  const popup = runtime.popups.current;
  if (popup?.kind === 'choice') {
    if (!popup.entries.includes(text)) throw fields.text.unknown('entry', text, popup.entries);
    popup.choose(popup.entries.indexOf(text));
  } else if (popup?.kind === 'entry') {
    const reason = runtime.commitEntry(text);
    if (reason === undefined) return;
    trial.refusals.push(reason);
    trial.told.push(entryRefusal(popup.entry, text, reason, runtime.locale));
    runtime.popups.close();
  }
}

async function drag(step: Field, trial: Trial): Promise<void> {
  const fields = step.fields(['object', 'to']);
  const [object, to] = [trial.object(fields.object), fields.to.number()];
  const { input, node, look } = object;
  // What only displays takes the finger and does nothing, as on the screen.
  if (!input) return trial.operator.tap(object);
  if (!input.pointAt) throw fields.object.error(`${node.address} is a ${node.typeName}, which cannot be dragged.`);
  const live = object.values();
  await trial.operator.drag(object, input.pointAt(look.fill ?? 0, live), input.pointAt(to, live));
}

function move(step: Field, trial: Trial): void {
  const fields = step.fields(['page', 'x', 'y']);
  const { pages } = trial.runtime;
  const name = trial.window(fields.page);
  const open = pages.shown.find(({ page, root }) => root.opener && page.name === name);
  if (!open) throw fields.page.error(`${name} is not an open faceplate.`);
  pages.move(open.root, { x: fields.x.number(), y: fields.y.number() });
}

function scroll(step: Field, trial: Trial): void {
  const fields = step.fields(['object', 'to'], ['direction']);
  const [object, to, direction] = [trial.object(fields.object), fields.to.number(), fields.direction?.text()];
  const { node } = object;
  if (!node.type.list) throw fields.object.error(`${node.address} is a ${node.typeName}, not a scroll list.`);
  if (!(to >= 0 && to <= 1)) throw fields.to.error('to takes a number from 0 to 1.');
  if (direction !== undefined && direction !== 'x' && direction !== 'y') throw step.error('direction takes x or y.');
  const { lists, popups } = trial.runtime;
  if (object.isVisible && !popups.current) lists.scrolling?.scrollTo(object, to, direction);
}

function key(step: Field, trial: Trial): Promise<void> {
  const fields = step.isMap ? step.fields(['key'], ['object']) : { key: step, object: undefined };
  const name = fields.key.text();
  if ([...name].length !== 1 && !NAMED_KEYS.includes(name)) throw fields.key.unknown('key', name, NAMED_KEYS);
  return trial.operator.type(name === 'Space' ? ' ' : name, fields.object && trial.object(fields.object));
}

function status(step: Field, trial: Trial): void {
  for (const entry of step.someEntries()) {
    const address = trial.screen.addressOf(trial.variable(entry));
    if (address === undefined) throw entry.error(`${entry.name} is not on the server, so it has no status.`);
    trial.screen.link.simulator.setStatus(address, entry.number());
  }
}

function hold(step: Field, trial: Trial): void {
  const { simulator } = trial.screen.link;
  for (const entry of step.someEntries()) {
    const address = trial.screen.addressOf(trial.variable(entry));
    const value = address === undefined ? undefined : simulator.get(address);
    if (address === undefined || value === undefined)
      throw entry.error(`${entry.name} is not on the server, so it cannot be held.`);
    if (entry.flag()) simulator.force(address, value, true);
    else simulator.release(address);
  }
}

function level(step: Field, trial: Trial): void {
  const wanted = step.number();
  if (!Number.isInteger(wanted) || wanted < 0 || wanted > MAX_LEVEL)
    throw step.error(`level takes a whole number from 0 to ${MAX_LEVEL}.`);
  trial.runtime.levels.set(wanted);
}

function wait(step: Field, trial: Trial): Promise<void> {
  const time = parseDuration(step.text());
  if (time === undefined) throw step.error(`wait takes a time such as 500ms, 2s, 5min or 1h, not "${step.text()}".`);
  if (time > MAX_WAIT_HOURS * HOUR) throw step.error(`One wait is at most ${MAX_WAIT_HOURS}h.`);
  return trial.screen.link.advance(time);
}

function login(step: Field, trial: Trial): void {
  const { user, password } = step.fields(['user', 'password']);
  trial.runtime.data.login(trial.user(user), password.text(), ({ '': { error, errorstring } }) => {
    if (!error) return;
    const reason = errorstring ?? `error ${error}`;
    trial.refusals.push(reason);
    trial.told.push(trial.runtime.locale.t('Not logged in: {{reason}}.', { reason }));
  });
}

function logout(step: Field, trial: Trial): void {
  if (!step.flag()) throw step.error('logout takes only true.');
  trial.runtime.data.logout();
}

function fire(step: Field, trial: Trial): void {
  const { trigger, value, object } = step.fields(['trigger'], ['value', 'object']);
  const name = trigger.text();
  // Any name may be fired, but one that is nearly a control's would do nothing unnoticed.
  const understood = [SET_ACTIVE, SET_VALUE];
  if (!understood.includes(name) && suggestion(name, understood)) throw trigger.unknown('trigger', name, understood);
  trial.runtime.triggers.fire(name, value?.value(), object && trial.object(object));
}
