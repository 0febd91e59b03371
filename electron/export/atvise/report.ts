import { faceplateNamesOf } from '#shared/analysis/faceplates.ts';
import { CONTROLS } from '#shared/atvise/controls.ts';
import { nameKey } from '#shared/base/name-key.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { sceneOf } from '#shared/compile/container-scene.ts';
import { allBelow, drawnIn, type SceneNode } from '#shared/compile/scene.ts';
import { textOf } from '#shared/objects/kit/cell-text.ts';
import { defaultOf, styleOf } from '#shared/objects/kit/styles.ts';
import { findSheet } from '#shared/project/document.ts';
import { counted } from '#shared/text/counted.ts';
import { parseOptions } from '#shared/text/options.ts';
import { isSystemVariable } from '#shared/values/operand.ts';
import { controlArguments } from './control-arguments.ts';
import type { Display } from './displays.ts';

export const REPORT_FILE = 'report.txt';
const LOCK = 'LOCK LOST';

/** Properties that keep an operator from doing something. */
const LOCKS = new Set(['level', 'right', 'activation', 'state', 'editable']);
/** What a drawing keeps. */
const DRAWN_CATEGORIES = new Set(['Look', 'Geometry', 'Colours', 'Font']);
const NO_BEHAVIOUR = new Set(['comment', 'dataType']);

const SHEETS = {
  Text: 'T{key} texts of controls keep their keys; enter the translations in atvise. Drawings have the first language.',
  Globals: "controls take their default colours from atvise's global parameters, not from this sheet.",
  Indications: "controls name their lists; atvise's own global lists give the colours.",
  UserVar: 'no nodes are created. Their types, initial values and rights must be set on the server.',
  Alarms: 'no alarms are created.',
  Users: 'no accounts are created.',
  ServerScripts: 'no server scripts are exported.',
};

function isOperable({ type, props, children }: SceneNode): boolean {
  return type.input?.(props) !== undefined || children.some(isOperable);
}

/** An action may write a password, so what it writes is not told. */
function settingsOf(node: SceneNode, isCarried: (key: string, category: string) => boolean): string[] {
  const style = styleOf(parseOptions(node.cells.Option));
  return Object.entries(node.type.properties).flatMap(([key, property]) => {
    const { label, option, column, category, editor } = property;
    const text = textOf(property, node.cells).trim();
    const isSet = column !== 'Object' && text !== '' && nameKey(text) !== nameKey(defaultOf(property, style) ?? '');
    if (!isSet || NO_BEHAVIOUR.has(key) || isCarried(key, category) || (key === 'level' && !node.props.level))
      return [];
    const shown = editor.kind === 'actions' ? text.replace(/(SetVar[^=]*=).*/is, '$1…') : text;
    const setting = `${option ?? column}=${shown}`;
    if (!LOCKS.has(key) || (key === 'state' && !isOperable(node)))
      return [`${setting} (${label}) is not carried over.`];
    return [`${LOCK}: ${setting} (${label}) is not carried over, so in atvise it protects nothing.`];
  });
}

function lossesOf(node: SceneNode, compiled: CompiledProject): string[] {
  const { type, typeName, props, cells, entry, moving, variables } = node;
  if (type.passwordRules) return [`${LOCK}: #${typeName} and its password levels are not carried over. Use rights.`];
  const control = CONTROLS.find((one) => one.type === type);
  const carried = control && controlArguments(control, cells, compiled).carried;
  const losses = settingsOf(node, (key, category) => carried?.has(key) ?? DRAWN_CATEGORIES.has(category));
  if (type.name !== typeName) losses.unshift(`#${typeName} is not known, and is drawn as a placeholder.`);
  else if (type.list)
    losses.unshift(
      `#${typeName} is a still drawing of its first rows. It does not scroll, and what it holds (${counted(allBelow(node).length, 'object')}) shows no live value and takes no input.`,
    );
  else if (!control && (variables.length > 0 || type.follow || type.input?.(props)) && node.children.length === 0)
    losses.unshift(`#${typeName} is a still drawing: it shows no live value and takes no input.`);
  if (props.rotate && 'variable' in props.rotate) losses.push('Its rotation no longer follows a variable.');
  for (const { address } of node.faceplates ?? [])
    losses.push(`Nothing opens its faceplate ${address}, which is an object display. Open that as a popup.`);
  if (moving) losses.push('Its place or size no longer follows a variable.');
  if (entry.translations?.Text?.size) losses.push('Its texts in other languages are not carried over.');
  for (const { name, parts } of control ? variables : []) {
    if (isSystemVariable(name)) losses.push(`${name} lives in the runtime. In atvise it must be a node.`);
    else if (parts) losses.push(`${name} is passed as it is: atvise does not fill in its %…% part.`);
  }
  return losses;
}

/** What did not carry over, by page and object. */
export function reportOf(compiled: CompiledProject, displays: readonly Display[]): { text: string; locks: number } {
  const linesOf = (node: SceneNode): string[] => [
    ...lossesOf(node, compiled).map((loss) => `  ${node.address}: ${loss}`.replace(/\p{Cc}/gu, ' ')),
    ...(node.type.list ? [] : drawnIn(node).flatMap(linesOf)),
  ];
  const pages = [...compiled.pages, ...(compiled.init ? [compiled.init] : [])].map((page) => {
    const display = displays.find(({ container }) => container.head.row.id === page.root.rowId);
    const lines = [
      ...(display ? [] : ['  It is never shown, so it has no display, and its objects act on no page.']),
      ...(display && page.isWindow
        ? [`  It is a window at ${page.root.box.x}, ${page.root.box.y}. Open it as a popup.`]
        : []),
      ...linesOf(page.root),
    ];
    return { title: `Page ${page.name}${display ? ` (${display.name}.svg)` : ''}`, lines };
  });
  const faceplates = faceplateNamesOf(compiled);
  const { groups } = compiled.scope;
  const inLists = new Set(groups.lists.flatMap((list) => [...groups.reachedFrom(list)]));
  const unplaced = displays
    .filter(({ container, uses }) => container.kind !== 'page' && uses.every(({ row }) => !row))
    .map(({ container }) => ({
      title: faceplates.includes(container.name)
        ? `Faceplate ${container.name}`
        : `Group ${container.name}, ${inLists.has(container) ? 'in a scroll list' : 'on no page'}`,
      lines: linesOf(sceneOf(compiled, container)),
    }));
  const locks = [...pages, ...unplaced]
    .flatMap(({ lines }) => lines)
    .filter((line) => line.includes(`: ${LOCK}: `)).length;
  const renamed = displays.filter(({ name, container }) => container.kind !== 'page' && name !== container.name);
  const sections = [
    ...pages,
    ...unplaced,
    {
      title: 'Object displays for groups under another name, or for instances of another size or picture',
      lines: renamed.map(({ name, container }) => `  ${container.name}: ${name}`),
    },
    {
      title: 'Sheets',
      lines: Object.entries(SHEETS).flatMap(([name, loss]) =>
        (findSheet(compiled.project, name)?.rows.length ?? 0) > 1 ? [`  ${name}: ${loss}`] : [],
      ),
    },
  ];
  const text = [
    'What did not carry over to atvise',
    `These displays have not been tried in atvise builder. The start page is ${compiled.pages[0]?.name ?? 'missing'}.`,
    ...(locks > 0 ? [`WARNING: ${lockWarning(locks)}`] : []),
    ...sections.filter(({ lines }) => lines.length > 0).map(({ title, lines }) => [title, ...lines].join('\n')),
  ];
  return { text: `${text.join('\n\n')}\n`, locks };
}

export function lockWarning(locks: number): string {
  const count = locks === 1 ? '1 lock is' : `${locks} locks are`;
  return `${count} lost, so in atvise what they protected is open to all. See "${LOCK}" in ${REPORT_FILE}.`;
}
