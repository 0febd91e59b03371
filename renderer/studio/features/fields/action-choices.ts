import type { CompiledProject } from '#shared/compile/compile.ts';
import { sceneOf } from '#shared/compile/container-scene.ts';
import { drawnIn, type SceneNode } from '#shared/compile/scene.ts';
import { isInitPage } from '#shared/compile/screen.ts';
import type { Container } from '#shared/compile/structure.ts';
import { ACTION_FORMS } from '#shared/objects/action-forms.ts';
import type { RowId } from '#shared/project/document.ts';
import type { ActionForm } from './action-steps.ts';
import type { Suggestion } from './control.ts';

/** What decides which actions are of use to an object. */
export interface Setting {
  readonly hasVariable: boolean;
  readonly hasUsers: boolean;
  readonly hasLanguages: boolean;
  /** How many objects of each type a verb can reach from here. */
  readonly reachable: ReadonlyMap<string, number>;
}

const HEADINGS: Readonly<Record<string, string>> = {
  look: 'Look',
  value: 'Values',
  pages: 'Pages and windows',
  users: 'Users',
  language: 'Language and units',
  other: 'Other',
};

/** What engineers call these in other tools. */
const KEYWORDS: Readonly<Record<string, string>> = {
  '#Page=': 'screen navigate change show',
  '#PagePrev': 'previous',
  '#PageHome': 'home',
  'Open=': 'popup',
  Close: 'popup faceplate',
  'SetVar=': 'reset bit tag',
  'SetVar=NotVar': 'invert bit',
  'SetVar+': 'increment add plus',
  'SetVar-': 'decrement subtract minus',
  SetVar: 'keypad input setpoint',
  'SetVar:': 'tag',
  Login: 'log in on',
  Logout: 'off',
  Exit: 'quit',
  'Color=': 'color',
};

export function settingOf(compiled: CompiledProject, container: Container | undefined, ids: readonly RowId[]): Setting {
  const { structure, definitions } = compiled.scope;
  const holders = structure.containers.filter((one) => one === container || isInitPage(one));
  // A group, and Init, can be open together with any page.
  const typeNames =
    container?.kind === 'page' && !isInitPage(container)
      ? holders.flatMap((holder) => typesIn(sceneOf(compiled, holder)))
      : structure.containers.flatMap(({ members }) => members.map(({ type }) => type));
  const reachable = new Map<string, number>();
  for (const name of typeNames) reachable.set(name.toLowerCase(), (reachable.get(name.toLowerCase()) ?? 0) + 1);
  return {
    hasVariable:
      container?.members.some(({ row, cells }) => row.id === ids[0] && cells.VarValue.trim() !== '') ?? false,
    hasUsers: definitions.users.length > 0 || reachable.has('password'),
    hasLanguages: definitions.languages.length > 1 || structure.languageColumns.length > 0,
    reachable,
  };
}

/** Without faceplates, which cover the page while they are open. */
function typesIn(node: SceneNode): string[] {
  return drawnIn(node).flatMap((child) => [child.type.name, ...typesIn(child)]);
}

/** The topics that apply come first. Typed words narrow the list, each by the start of a word. */
export function actionChoices(
  setting: Setting,
  forLimit: boolean,
  current: ActionForm | undefined,
  typed: string,
): Suggestion[] {
  const { hasVariable, hasUsers, hasLanguages, reachable } = setting;
  const countOf = (topic: string): number => reachable.get(topic.toLowerCase()) ?? 0;
  const ranks: Readonly<Record<string, number>> = {
    look: 0,
    value: hasVariable ? 1 : 3,
    pages: 2,
    users: hasUsers ? 5 : 7,
    language: hasLanguages ? 6 : 8,
    other: 9,
  };
  const rankOf = ({ topic }: ActionForm): number => ranks[topic] ?? (countOf(topic) > 0 ? 4 : 10);
  // Within a topic, those that need a name come last.
  const placeOf = ({ topic, isNamed }: ActionForm): number =>
    ACTION_FORMS.findIndex((form) => form.topic === topic) + (isNamed ? 0.5 : 0);
  const wanted = wordsOf(typed);
  // A name only tells several objects of a type apart.
  const needsName = ({ topic }: ActionForm): boolean => countOf(topic) > 1 || wanted.includes('name');
  const isOffered = (form: ActionForm): boolean =>
    form === current || ((forLimit || !form.limitOnly) && (!form.isNamed || needsName(form)));
  const hasWanted = (texts: readonly string[]): boolean => {
    const own = texts.flatMap(wordsOf);
    return wanted.every((word) => own.some((one) => one.startsWith(word)));
  };
  const textsOf = ({ label, topic, prefix }: ActionForm): string[] => [
    label,
    prefix,
    KEYWORDS[prefix] ?? '',
    topic in HEADINGS ? '' : topic.replace(/\B[A-Z]/g, ' $&'),
  ];
  const offered = ACTION_FORMS.filter(isOffered);
  const found = offered.filter((form) => hasWanted(textsOf(form)));
  // Enter takes the first, so "unit" must not begin with the language just because both have one heading.
  return (
    found.length > 0 ? found : offered.filter((form) => hasWanted([...textsOf(form), HEADINGS[form.topic] ?? '']))
  )
    .sort((a, b) => rankOf(a) - rankOf(b) || placeOf(a) - placeOf(b))
    .map(({ prefix, label, topic }) => ({
      value: prefix,
      label,
      heading: HEADINGS[topic] ?? (countOf(topic) > 0 ? topic : `${topic} (none on this page)`),
    }));
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}
