import { nameKey } from '../base/name-key.ts';
import { sameItems } from '../base/same-items.ts';
import type { BitAlarm, ObjectAlarms } from '../objects/kit/alarm-sheets.ts';
import type { SimulatedAlarm, SimulationModel, Texts } from '../values/simulation.ts';
import { inEachLanguage, type Translations } from './each-language.ts';
import { heldBy, type Page, type SceneNode } from './scene.ts';
import type { FoundVariables } from './variables.ts';

const PRIORITY = { error: 700, warning: 400 } as const;

const byRoot = new WeakMap<SceneNode, readonly ObjectAlarms[]>();
const models = new WeakMap<SimulationModel, { readonly from: ObjectAlarms[]; readonly model: SimulationModel }>();

function definedOn({ root }: Page): readonly ObjectAlarms[] {
  const known = byRoot.get(root);
  if (known) return known;
  const defined: ObjectAlarms[] = [];
  const visit = (node: SceneNode): void => {
    const alarms = node.type.alarmsOf?.(node.props);
    if (alarms) defined.push(alarms);
    heldBy(node).forEach(visit);
  };
  heldBy(root).forEach(visit);
  byRoot.set(root, defined);
  return defined;
}

/** The model with the alarms that objects define. It is the same one while those are. */
export function withObjectAlarms(
  base: SimulationModel,
  pages: readonly Page[],
  found: FoundVariables,
): SimulationModel {
  const from = pages.flatMap(definedOn);
  if (from.length === 0) return base;
  const known = models.get(base);
  if (known && sameItems(known.from, from)) return known.model;
  const [alarms, handshakes] = [[...(base.alarms ?? [])], new Map<string, string[]>()];
  for (const { variable, alarms: own, hasHandshake } of from) {
    const array = variable && found.variables.get(variable.key)?.address;
    if (array === undefined) continue;
    for (const alarm of own.values()) alarms.push(onServer(alarm, array, found.definitions));
    // Two handshakes on one array would overwrite each other.
    if (hasHandshake) handshakes.set(array, [...new Set([...(handshakes.get(array) ?? []), ...own.keys()])]);
  }
  const model = { ...base, alarms, handshakes: Array.from(handshakes, ([variable, alarms]) => ({ variable, alarms })) };
  models.set(base, { from, model });
  return model;
}

function onServer(alarm: BitAlarm, array: string, translations: Translations): SimulatedAlarm {
  const { address, number, word, bit, isWarning, text, help } = alarm;
  return {
    address,
    number,
    bit,
    variable: `${array}[${word}]`,
    condition: [{ operator: '=', limit: 1 }],
    priority: isWarning ? PRIORITY.warning : PRIORITY.error,
    class: isWarning ? 'Warning' : 'Error',
    text: textsOf(text, translations),
    ...(help && { help: inEachLanguage(help, translations) }),
  };
}

function textsOf({ base, translations: columns = new Map() }: BitAlarm['text'], translations: Translations): Texts {
  const texts = { ...inEachLanguage(base, translations) };
  for (const [key, text] of columns) {
    const language = Object.keys(texts).find((name) => nameKey(name) === key) ?? key;
    texts[language] = inEachLanguage(text, { ...translations, languages: [language] })[language] ?? text;
  }
  return texts;
}
