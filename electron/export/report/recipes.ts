import { MASK, type Passwords } from '#shared/analysis/security/passwords.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { allBelow, type SceneNode } from '#shared/compile/scene.ts';
import { objectTypeNamed } from '#shared/objects/registry.ts';
import { cellOf } from '#shared/project/document.ts';
import { recipeSheetOf } from '#shared/project/recipe-sheet.ts';
import { sheetNamedBy } from '#shared/project/sheet-names.ts';
import { allPages } from '#shared/security/security.ts';
import { addressKey } from '#shared/values/address.ts';
import { valueText } from '#shared/values/value.ts';
import type { Words } from './headings.ts';
import { type Content, type Heading, html, lines, muted, table } from './html.ts';

const RECIPES_ACROSS = 4;

function tablesOf(
  { type, props, cells }: SceneNode,
  compiled: CompiledProject,
  passwords: Passwords,
  t: Words,
): Content {
  const sheet = sheetNamedBy(compiled.scope.definitions.sheets, cells.Text);
  if (!sheet) return '';
  const { rows, cell, columns, recipes: all } = recipeSheetOf(sheet);
  const recipes = all.filter(({ column }) => rows.some((row) => cellOf(row, column).trim() !== ''));
  const tables: Content[] = [];
  for (let first = 0; first === 0 || first < recipes.length; first += RECIPES_ACROSS) {
    const shown = recipes.slice(first, first + RECIPES_ACROSS);
    const body = rows.map((row) => {
      const name = cell(row, 'Variable').trim();
      const { unit = '', description = '', min, max } = compiled.variables.get(addressKey(name)) ?? {};
      const limits = (min ?? max) === undefined ? '' : [min, max].map((end) => valueText(end ?? '')).join(' … ');
      // An empty cell takes the default recipe's value.
      const values = shown.map(({ column }) => cellOf(row, column).trim() || cellOf(row, columns.Value).trim());
      return [
        lines([name, muted(passwords.mask(description))]),
        unit,
        limits,
        ...values.map((value) => (value !== '' && passwords.showsIn(name, value) ? MASK : value)),
      ];
    });
    const headings = shown.map(({ name }): Heading => [passwords.mask(name), 11]);
    tables.push(table([[t('Variable')], [t('Unit'), 9], [t('Limits'), 13], ...headings], body));
  }
  return html`<h3>${type.nameOf?.(props) ?? sheet.name}</h3>${tables}`;
}

/** Each type of recipe, with the values of those that come with the project. */
export function recipesSection(compiled: CompiledProject, passwords: Passwords, t: Words): Content {
  const recipe = objectTypeNamed('Recipe');
  const nodes = allPages(compiled).flatMap(({ root }) => allBelow(root).filter(({ type }) => type === recipe));
  if (nodes.length === 0) return html`<p>The project has no recipes.</p>`;
  return html`<p>These come with the project. Those that operators have saved are on the panel's server.</p>
${nodes.map((node) => tablesOf(node, compiled, passwords, t))}`;
}
