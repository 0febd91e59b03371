import { type Operable, operablesOf } from '../../analysis/security/operables.ts';
import { isLonePlaceholder, placeholdersIn } from '../../compile/arguments.ts';
import { type Pages, pagesAhead } from '../../compile/begun-project.ts';
import { beginCompiling, type CompiledProject } from '../../compile/compile.ts';
import { labelOf, type SceneNode } from '../../compile/scene.ts';
import type { Container, ObjectRow } from '../../compile/structure.ts';
import { GROUP_TYPE } from '../../objects/registry.ts';
import type { Project } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { entriesOf, optionValue, parseOptions, withOption } from '../../text/options.ts';
import { type Edit, structureIn } from '../core/edit.ts';
import { argumentText, changeEach, setArgument, setProperty, withArgument } from '../core/properties.ts';
import { makeParameter } from '../groups/make-parameter.ts';

export type LockOption = 'PWL' | 'Right';

/** The cell from which an object has its `PWL=` or `Right=`, or would get it. */
interface Source {
  readonly object: ObjectRow;
  readonly container: Container;
  readonly text: string;
  write(project: Project, text: string): Edit;
}

function lonePlaceholder(text: string): number | undefined {
  return isLonePlaceholder(text) ? placeholdersIn(text)[0] : undefined;
}

/** The instances whose arguments reach the object, and the object. What opens a faceplate passes it none, nor does a page. */
function passersOf({ page, node, chain }: Operable): SceneNode[] {
  return chain.filter((one) => one === node || (one.type === GROUP_TYPE && one !== page.root.template));
}

/** Follows placeholders outwards from the object, as far as they go. */
function sourceOf(project: Project, chain: readonly SceneNode[], option: LockOption): Source {
  const { containers } = structureIn(project);
  const rows = chain.map(({ rowId }) => {
    for (const container of containers) {
      const object = container.members.find(({ row }) => row.id === rowId);
      if (object) return { object, container };
    }
    throw new EditRefused('That object no longer exists.');
  });

  const inValue = (depth: number, number: number): Source | undefined => {
    const at = rows[depth];
    if (!at) return undefined;
    const text = argumentText(at.object.cells, 'Option', number);
    const write: Source['write'] = (to, value) => setArgument(to, [at.object.row.id], 'Option', number, value);
    return passedOn(depth, text) ?? { ...at, text, write };
  };
  const passedOn = (depth: number, text: string): Source | undefined => {
    const number = lonePlaceholder(text);
    return number === undefined ? undefined : inValue(depth - 1, number);
  };
  /** In a list of options: the object's own cell, or with `number` an instance's argument. */
  const inList = (depth: number, number?: number): Source | undefined => {
    const at = rows[depth];
    if (!at) return undefined;
    const { cells, row } = at.object;
    const list = number === undefined ? cells.Option : argumentText(cells, 'Option', number);
    const write: Source['write'] = (to, value) =>
      number === undefined
        ? setProperty(to, [row.id], { column: 'Option', option }, value)
        : changeEach(to, [row.id], () => ({
            Option: withArgument(cells.Option, number, withOption(list, option, value)),
          }));
    const sources = entriesOf(list).flatMap((entry): Source | [] => {
      const [passed, text] = [lonePlaceholder(entry), optionValue(parseOptions(entry), option)];
      if (passed !== undefined) return inList(depth - 1, passed) ?? [];
      return text === '' ? [] : (passedOn(depth, text) ?? { ...at, text, write });
    });
    // The last entry counts.
    return sources.findLast(({ text }) => text !== '') ?? sources.at(-1) ?? { ...at, text: '', write };
  };
  const source = inList(rows.length - 1);
  if (!source) throw new EditRefused('That object no longer exists.');
  return source;
}

/** The definition that holds the lock for all its instances, if no argument reaches it. */
export function sharingDefinition(project: Project, operable: Operable, option: LockOption): Container | undefined {
  const { container } = sourceOf(project, passersOf(operable), option);
  return container.kind === 'group' ? container : undefined;
}

/** Sets an object's lock where it comes from. With `alone`, a definition's value becomes a parameter first. */
export function setLock(
  compiled: CompiledProject,
  operable: Operable,
  option: LockOption,
  text: string,
  alone: boolean,
): Edit {
  const chain = passersOf(operable);
  let { project } = compiled;
  let source = sourceOf(project, chain, option);
  for (let depth = chain.length; alone && depth > 1 && source.container.kind === 'group'; depth--) {
    const { object, text: argument, write: replace } = source;
    ({ project } = makeParameter(project, { rowId: object.row.id, column: 'Option', argument, replace }));
    source = sourceOf(project, chain, option);
  }
  const edit = source.write(project, text);
  if (chain.length === 1 || source.container.kind === 'group') return edit;
  const others = alsoChanged(pagesAhead(beginCompiling(edit.project, compiled)), operable, option);
  const notices = others.length > 0 ? [`The same argument also changed ${others.join(', ')}.`] : [];
  return { ...edit, notices: [...(edit.notices ?? []), ...notices] };
}

function alsoChanged(after: Pages, { page, node }: Operable, option: LockOption): string[] {
  const locksOf = ({ chain }: Operable): string[] =>
    chain.map(({ cells }) => optionValue(parseOptions(cells.Option), option));
  const before = operablesOf(page);
  const now = after.pages.filter(({ name }) => name === page.name).flatMap(operablesOf);
  const changed = now.filter((one, index) => String(locksOf(one)) !== String(locksOf(before[index] ?? one)));
  return changed.map((one) => labelOf(one.node)).filter((label) => label !== labelOf(node));
}
