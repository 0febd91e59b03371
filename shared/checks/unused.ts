import { about } from '../base/message.ts';
import * as messages from '../base/messages.ts';
import { ARGUMENT_COLUMNS, placeholdersIn } from '../compile/arguments.ts';
import type { CompiledProject } from '../compile/compile.ts';
import { groupsUsedBy } from '../compile/container-scene.ts';
import { LOOK_COLUMNS } from '../compile/placement.ts';
import { cellRef, type Finding } from '../compile/problems.ts';
import { isProtection } from '../compile/protection.ts';
import type { Scope } from '../compile/scope.ts';
import type { Container, ObjectRow } from '../compile/structure.ts';
import type { Column } from '../project/columns.ts';
import { cellOf } from '../project/document.ts';
import { splitList } from '../text/lists.ts';

/** Arguments for which the definition has no placeholder. A lock among them is an error, which compiling finds. */
export function checkUnusedArguments({ structure, groups }: Scope): Finding[] {
  const { sheet, layout, languageColumns, containers } = structure;
  const lists = [
    // An instance's comment is a comment, whether or not the definition shows it.
    ...ARGUMENT_COLUMNS.filter((column) => column !== 'Comment').map((column) => ({
      column,
      index: layout.columns[column],
    })),
    ...languageColumns,
  ];
  const taken = new Map(groups.all.map((group) => [group, new Map<Column, ReadonlySet<number>>()]));
  const findings: Finding[] = [];
  const usedIn = (definition: Container, column: Column): ReadonlySet<number> => {
    const known = taken.get(definition)?.get(column);
    if (known) return known;
    const used = new Set(groups.withFaceplates(definition).flatMap((one) => [...placeholdersOf(one, column)]));
    taken.get(definition)?.set(column, used);
    return used;
  };
  const check = (instance: ObjectRow): void => {
    const definition = groups.placedBy(instance);
    if (!definition) return;
    for (let place = 0; place < lists.length; place++) {
      const { column, index } = lists[place] as (typeof lists)[number];
      const cell = cellOf(instance.row, index);
      if (cell === '') continue;
      const used = usedIn(definition, column);
      if (used.has(1) && !cell.includes(',')) continue;
      const items = splitList(cell);
      // EPAM's own examples give every row a font and colours, instances too.
      if (used.size === 0 && items.length === 1 && LOOK_COLUMNS.some((look) => look === column)) continue;
      const numbers = items.flatMap((item, at) =>
        item.trim() === '' || used.has(at + 1) || isProtection(column, item) ? [] : [at + 1],
      );
      if (numbers.length === 0) continue;
      const given = numbers.map((number) => `"${items[number - 1]?.trim()}"`).join(', ');
      const missing = numbers.map((number) => `{%${number}}`).join(', ');
      const hint = used.size > 0 && numbers[0] !== 1 ? ' Braces keep a comma within one argument.' : '';
      findings.push({
        severity: 'warning',
        message: about(messages.unusedArgument({ definition: definition.name, missing, column, given, hint }), {
          text: items[(numbers[0] ?? 1) - 1]?.trim() ?? '',
        }),
        at: cellRef(sheet, instance.row, index),
        subject: { numbers },
      });
    }
  };
  for (const { members } of containers) members.forEach(check);
  return findings;
}

function placeholdersOf({ head, members }: Container, column: Column): Set<number> {
  return new Set(
    [head, ...members]
      .flatMap(({ cells, translations }) => [cells[column], ...(translations?.[column]?.values() ?? [])])
      .flatMap(placeholdersIn),
  );
}

export function checkUnusedGroups(compiled: CompiledProject): Finding[] {
  const { structure, groups } = compiled.scope;
  const { sheet, layout, containers } = structure;
  const placed = new Set(containers.flatMap((one) => (one.kind !== 'page' ? [] : [...groupsUsedBy(compiled, one)])));
  return groups.definitions
    .filter((group) => !placed.has(group))
    .map(({ kind, name, head }) => ({
      severity: 'warning',
      message: (kind === 'group' ? messages.unusedGroup : messages.unusedList)({ name }),
      at: cellRef(sheet, head.row, layout.columns.Object),
    }));
}
