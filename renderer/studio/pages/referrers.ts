import { cellsOf } from '#shared/analysis/usage.ts';
import { usagesOf } from '#shared/analysis/usages.ts';
import type { Container, Structure } from '#shared/compile/structure.ts';
import { instancesOf } from '#shared/edit/references.ts';
import { useStudio } from '../state/studio.ts';
import { titleOf } from './container-look.ts';

/** The rows elsewhere that open this page or place this definition, such as `start: Button (row 12)`. */
export function referrersOf(structure: Structure, target: Container): string[] {
  const referring = new Set(
    target.kind === 'page'
      ? usagesOf(useStudio.getState().compiled, { kind: 'page', name: target.name })
          .flatMap(cellsOf)
          .map(({ rowId }) => rowId)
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
