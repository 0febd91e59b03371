import { giveUp, plainAddress } from '../scripts/values.ts';
import { insist, matched, SET_VISIBLE, type Section, SUBSCRIBE } from './section.ts';

/** What a branch of a script sets, by `<call> <id>`. */
export type Settings = ReadonlyMap<string, string>;

/** How an exported object's look follows its variable. */
export interface ReadLook {
  readonly variable?: string;
  /** One for each value from 0, or for a tab that is not pressed and one that is. */
  readonly states: readonly Settings[];
  /** A value beyond the states has the last. */
  readonly isCapped?: boolean;
  readonly isTab?: boolean;
  /** As `sprintf` takes it. */
  readonly format?: string;
  readonly bar?: { readonly id: string; readonly fill: string; readonly from: string; readonly to: string };
  readonly below?: { readonly limit: string; readonly settings: Settings };
  readonly above?: { readonly limit: string; readonly settings: Settings };
}

const NONE: Settings = new Map();
const isSame = (a: Settings | undefined, b: Settings | undefined): boolean =>
  JSON.stringify([...(a ?? [])]) === JSON.stringify([...(b ?? [])]);

function settingsIn(section: Section): Settings {
  const calls = section.takeAll('webMI.gfx.<name>(<text>, <text>);');
  insist(calls.every(([call = '']) => /^set(Text|Fill|Stroke)$/.test(call)));
  return new Map(calls.map(([call, id, value = '']) => [`${call} ${id}`, value]));
}

/** A chain of `if` and `else`, or plain calls. */
function choiceIn(section: Section): { cases: [string, Settings][]; otherwise: Settings } {
  const cases: [string, Settings][] = [];
  for (let test = section.take('if (<rest>) {'); test; test = section.take('} else if (<rest>) {'))
    cases.push([test[0] ?? '', settingsIn(section)]);
  if (cases.length > 0) section.need('} else {');
  const otherwise = settingsIn(section);
  if (cases.length > 0) section.need('}');
  return { cases, otherwise };
}

function barIn(section: Section): ReadLook['bar'] {
  const [from, to = ''] = section.take('var level = webMI.translate(e.value, <number>, <number>, 0, 1);') ?? [];
  if (from === undefined) return undefined;
  const moved = section.take('webMI.gfx.<name>(<text>, <number> - <number> * level);');
  const [call, id = ''] = section.need('webMI.gfx.<name>(<text>, <number> * level);');
  return { id, from, to, fill: call === 'setWidth' ? (moved ? 'Left' : 'Right') : moved ? 'Up' : 'Down' };
}

function statesIn({ cases, otherwise }: ReturnType<typeof choiceIn>): Pick<ReadLook, 'states' | 'isCapped'> {
  const states: Settings[] = [];
  for (const [written, settings] of cases) {
    const test = written.replace('Math.trunc(e.value)', 'e.value');
    if (test === `e.value == ${states.length}`) states.push(settings);
    else insist(test === 'e.value < 0' && isSame(settings, states[0]));
  }
  if (isSame(otherwise, states[0])) return { states };
  return { states: isSame(otherwise, states.at(-1)) ? states : [...states, otherwise], isCapped: true };
}

/** Nothing is read if its look is fixed. */
export function readLook(section: Section): ReadLook {
  if (section.take('webMI.addOnload(function () {', 'if (<text> == <text>) {')) {
    const pressed = settingsIn(section);
    section.need('}', '});');
    return { states: [NONE, pressed], isTab: true };
  }
  const [address] = section.take(SUBSCRIBE, 'if (e.status || e.error) {') ?? [];
  if (address === undefined) return { states: [NONE] };
  // Our objects have their own look for a value that is not good.
  section.takeAll('webMI.gfx.<rest>');
  section.need('} else {');
  section.take(SET_VISIBLE);
  const [, format] =
    section.take('webMI.gfx.setText(<text>, webMI.sprintf(<text>, e.value));') ??
    section.take('webMI.gfx.setText(<text>, webMI.sprintf(<text>, Number(e.value)));') ??
    [];
  const [variable, bar, choice] = [plainAddress(address), barIn(section), choiceIn(section)];
  section.need('}', '});');
  if (format === undefined && !bar) return { variable, ...statesIn(choice) };
  const zones = choice.cases.map(([test, settings]) => {
    const [below, above] = [matched(test, 'e.value < <number>'), matched(test, 'e.value > <number>')];
    return [below ? 'below' : 'above', { limit: (below ?? above ?? giveUp())[0], settings }];
  });
  return { variable, format, bar, states: [choice.otherwise], ...Object.fromEntries(zones) };
}
