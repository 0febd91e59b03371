import { linksOf } from '../analysis/navigation.ts';
import * as messages from '../base/messages.ts';
import { nameKey } from '../base/name-key.ts';
import type { CompiledProject } from '../compile/compile.ts';
import { cellRef, type Finding } from '../compile/problems.ts';
import type { Page } from '../compile/scene.ts';
import { isInstance } from '../compile/structure.ts';
import { objectTypeNamed } from '../objects/registry.ts';

/** Pages that nothing opens, from the start page or from Init. */
export function checkReach(compiled: CompiledProject): Finding[] {
  const { pages, init, scope } = compiled;
  const leaving = new Map<Page | undefined, Page[]>();
  const reached = new Set<Page | undefined>([init, pages[0]]);
  for (const { from, to, cause } of linksOf(compiled)) {
    // The rules of a #Password hold on every page, wherever it stands.
    if (cause === 'login' || cause === 'wrongPassword') reached.add(to);
    else if (to && !leaving.get(from)?.push(to)) leaving.set(from, [to]);
  }
  const spread = (): void => {
    // A set's iterator also visits what is added on the way.
    for (const page of reached) for (const next of leaving.get(page) ?? []) reached.add(next);
  };
  spread();
  if (pages.every((page) => reached.has(page))) return [];
  const named = namedByWhatIsNotRun(compiled);
  for (const page of pages) if (named.has(nameKey(page.name))) reached.add(page);
  spread();

  const { sheet, layout } = scope.structure;
  return pages
    .filter((page) => !reached.has(page))
    .map(({ name, root }) => ({
      severity: 'warning',
      message: messages.unreachablePage({ name }),
      at: cellRef(sheet, root.entry.row, layout.columns.Object),
    }));
}

/** Unknown objects and alarm sheets open pages on an EPAM panel, though not here. */
function namedByWhatIsNotRun({ scope: { structure, definitions } }: CompiledProject): Set<string> {
  const cells = [
    ...definitions.sheets.flatMap(({ rows }) => rows.flatMap((row) => row.cells)),
    ...structure.containers.flatMap(({ kind, head, members }) => [
      kind === 'page' ? '' : head.cells.Action,
      ...members
        .filter((member) => !(isInstance(member) || objectTypeNamed(member.type)))
        .flatMap(({ row }) => row.cells),
    ]),
  ];
  const linked = cells.flatMap((cell) => Array.from(cell.matchAll(/#page\s*=([^,&:{}]+)/gi), ([, name = '']) => name));
  const displays = Array.from(definitions.alarms.values(), ({ display = '' }) => display);
  return new Set([...linked, ...displays].map(nameKey));
}
