import type { CompiledProject } from '#shared/compile/compile.ts';
import type { PlayerDocument } from '#shared/project/player-document.ts';
import { literalPattern } from '#shared/text/patterns.ts';
import { isSystemVariable } from '#shared/values/operand.ts';
import { isPasswordHash } from '#shared/values/password-hash.ts';
import { placedNodes } from '../../player/player-document.ts';
import type { ProjectFile } from './project-files.ts';

/** A shorter one is found in every other cell. */
const MIN_SOUGHT_LENGTH = 4;

/** Where a password's text is also something else, such as a label, a limit or a value for the server, it must stay. */
export function passwordNotices(
  document: PlayerDocument,
  shipped: CompiledProject,
  passwords: ReadonlySet<string>,
  files: Iterable<ProjectFile>,
): string[] {
  const sought = [...passwords]
    .filter(({ length }) => length >= MIN_SOUGHT_LENGTH)
    .map((password) => new RegExp(`(?<![\\w.#])${literalPattern(password)}(?!\\w)`));
  const holdsOne = (text = ''): boolean => sought.some((pattern) => pattern.test(text));
  const placed = placedNodes(shipped);
  const places = [
    ...placed
      .filter(({ node }) => Object.values(node.cells).some(holdsOne))
      .map(({ page, node }) => `${node.address} on the page ${page}`),
    ...document.sheets
      .slice(1)
      .filter(({ rows }) => rows.some(({ cells }) => cells.some(holdsOne)))
      .map(({ name }) => `the sheet ${name}`),
    ...[...files].filter(({ text }) => holdsOne(text)).map(({ name }) => name),
  ];
  const shown = placed
    .flatMap(({ node: { props, type } }) => (props.value && !type.passwordRules ? [props.value] : []))
    .filter(({ name, key }) => isSystemVariable(name) && isPasswordHash(shipped.variables.get(key)?.initial));
  return [
    ...[...new Set(places)].map((place) => `The text of a password also stands in ${place}, where anyone can read it.`),
    ...[...new Set(shown.map(({ name }) => name))].map(
      (name) => `The export has only a hash of ${name}, so a field shows it masked until it is changed.`,
    ),
  ];
}
