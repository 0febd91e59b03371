import { nameKey } from '#shared/base/name-key.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import { textOf } from '#shared/objects/kit/cell-text.ts';
import { defaultOf, styleOf } from '#shared/objects/kit/styles.ts';
import { parseOptions } from '#shared/text/options.ts';
import { isSystemVariable } from '#shared/values/operand.ts';

/** The report's headings, in their order. */
export const LOSS_KINDS = {
  lock: 'Disabled, because a lock cannot be carried over',
  hidden: 'Left out, because a password level hides it',
  input: 'Disabled, because a script cannot do all that it does',
  still: 'Shown without a value',
  visibility: 'Always shown and marked, because a script cannot read its VarState',
  library: "Replaced by an object of atvise's library, with that object's own look and settings",
  reaction: 'Actions that no longer run by themselves',
  script: 'Display scripts that are left out',
  unseen: 'Left out, because it has nothing to show',
  node: 'Variables that the server must provide',
  setting: 'Settings that are not carried over',
} as const;

export type Lose = (kind: keyof typeof LOSS_KINDS, detail: string) => void;

export interface Loss {
  readonly kind: keyof typeof LOSS_KINDS;
  /** The page or group, and the object's address in it. */
  readonly place: string;
  readonly detail: string;
  /** The same for all instances of one row. */
  readonly row: string;
}

/** What a drawing keeps. */
const DRAWN_CATEGORIES = new Set(['Look', 'Geometry', 'Colours', 'Font']);
/** Scripts carry these over, or say for themselves why they do not. */
const SCRIPTED = new Set([
  ...['value', 'action', 'momentary', 'isTab', 'limit1', 'limit2', 'statusMonitoring', 'units'],
  ...['state', 'stateInverted', 'level', 'right', 'activation', 'activationValue'],
  ...['comment', 'dataType'],
]);
const REACTIONS = new Set(['initAction', 'exitAction', 'belowLimit', 'aboveLimit', 'swipes']);

/** What a variable other than its value decides, and a display has fixed. */
export function frozenIn({ props: { rotate, color = [], backcolor = [] }, moving }: SceneNode): string[] {
  return [
    ...(rotate && 'variable' in rotate ? ['rotation'] : []),
    ...(moving ? ['place or size'] : []),
    ...([...color, ...backcolor].some((source) => typeof source !== 'string') ? ['colour'] : []),
  ];
}

/** What is lost of a row whatever its script does. `carried` are the properties that are a control's arguments. */
export function loseSettings(node: SceneNode, compiled: CompiledProject, lose: Lose, carried?: Set<string>): void {
  const { type, props, cells, variables } = node;
  const style = styleOf(parseOptions(cells.Option));
  for (const [key, property] of type.passwordRules || type.isUnseen || type.follow
    ? []
    : Object.entries(type.properties)) {
    const { label, option, column, category, editor } = property;
    const text = textOf(property, cells).trim();
    if (column === 'Object' || text === '' || nameKey(text) === nameKey(defaultOf(property, style) ?? '')) continue;
    if (SCRIPTED.has(key) || editor.kind === 'sheet' || (carried?.has(key) ?? DRAWN_CATEGORIES.has(category))) continue;
    const actions = key === 'belowLimit' || key === 'aboveLimit' ? props[key]?.flat() : undefined;
    if (type.dynamics && actions?.every(({ kind }) => kind === 'color' || kind === 'backcolor')) continue;
    // An action may write a password, so what it writes is not told.
    const setting = `${option ?? column}=${text.replace(/(SetVar[^=]*=).*/is, '$1…')} (${label})`;
    lose(REACTIONS.has(key) ? 'reaction' : key === 'script' ? 'script' : 'setting', setting);
  }
  if (type.name !== node.typeName) lose('still', `#${node.typeName} is not known, and is drawn as a placeholder`);
  for (const aspect of frozenIn(node)) lose('setting', `its ${aspect} no longer follows a variable`);
  for (const { name, key, parts } of variables) {
    if (compiled.variables.get(key)?.expression) lose('node', `${name} is computed`);
    else if (carried && isSystemVariable(name)) lose('node', `${name} lives in the panel`);
    else if (carried && parts) lose('node', `${name} is passed as it is, with its %…% part`);
  }
}
