import { cellsOf } from '#shared/analysis/usage.ts';
import { usagesOf } from '#shared/analysis/usages.ts';
import type { Container, Structure } from '#shared/compile/structure.ts';
import { instancesOf } from '#shared/edit/core/references.ts';
import { titleOf } from '../../core/project/container-look.ts';
import type { Session } from '../../core/project/session.ts';

/** The rows elsewhere that open this page or use this definition, such as `start: Button (row 12)`. */
export function referrersOf(session: Session, structure: Structure, target: Container): string[] {
  const referring = new Set(
    target.kind === 'scrollist'
      ? instancesOf(structure, target).map(({ row }) => row.id)
      : usagesOf(session.state.compiled, { kind: target.kind, name: target.name })
          .flatMap(cellsOf)
          .map(({ rowId }) => rowId),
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
