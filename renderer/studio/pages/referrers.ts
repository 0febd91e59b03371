import type { Container, Structure } from '#shared/compile/structure.ts';
import { instancesOf, pageReferenceChanges } from '#shared/edit/references.ts';
import { titleOf } from './container-look.ts';

/** The rows elsewhere that open this page or place this definition, such as `start: Button (row 12)`. */
export function referrersOf(structure: Structure, target: Container): string[] {
  // The rows that a rename would rewrite are those that name the page.
  const referring = new Set(
    target.kind === 'page'
      ? pageReferenceChanges(structure, target.name, `${target.name}2`).keys()
      : instancesOf(structure, target).map(({ row }) => row.id),
  );
  const rowNumbers = new Map(structure.sheet.rows.map(({ id }, index) => [id, index + 1]));
  return structure.containers
    .filter((holder) => holder !== target)
    .flatMap((holder) =>
      [holder.head, ...holder.members]
        .filter(({ row }) => referring.has(row.id))
        .map(({ row, type, name }) => {
          const object = name ? `${type} ${name}` : type;
          return `${titleOf(holder)}: ${object} (row ${rowNumbers.get(row.id)})`;
        }),
    );
}
