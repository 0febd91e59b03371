import { ACTION_COLUMNS } from '#shared/compile/groups.ts';
import { splitActions } from '#shared/objects/kit/actions.ts';
import { objectTypeNamed } from '#shared/objects/registry.ts';
import { tidy } from '#shared/text/numbers.ts';
import { lineOf } from '#shared/values/invert.ts';
import { numberOf } from '#shared/values/value.ts';
import type { Draft } from './draft.ts';
import type { Line } from './line.ts';
import { keepsProtections, type Reporter, type Write, writeIn } from './writes.ts';

function ownWrites({ cells }: Line): (Write & { readonly isEntry: boolean })[] {
  return ACTION_COLUMNS.flatMap((column) =>
    splitActions(cells[column])
      .flat()
      .flatMap((action) => writeIn(action) ?? [])
      .filter(({ target }) => target === undefined)
      .map((write) => ({ ...write, isEntry: column === 'Action' && write.rest === '' })),
  );
}

/**
 * A field on a variable that only scales another shows that other through EPAM's Function. An entry goes the same way
 * back, but not into an integer: EPAM cuts the fraction off where Panelwright rounds.
 */
export function scaleByFunction(line: Line, draft: Draft, reporter: Reporter): void {
  const { cells } = line;
  const { variables } = draft;
  if (!objectTypeNamed(line.type)?.properties.units || cells.Function.trim() !== '') return;
  const shown = variables.find(cells.VarValue);
  const { root, inputs: [input = '', other] = [] } = shown?.expression ?? {};
  const [factor = 0, offset = 0] = (root && other === undefined && lineOf(root)) || [];
  const raw = variables.find(input);
  const kind = raw?.type?.kind;
  if (shown?.type?.kind !== 'real' || !raw?.type || factor <= 0 || (kind !== 'real' && kind !== 'integer')) return;
  if (variables.isComputed(input) || !variables.isComputed(shown.name)) return;
  if ([cells.Limit1, cells.Limit2].some((limit) => variables.isVariable(limit))) return;
  if (ACTION_COLUMNS.some((column) => splitActions(cells[column]).length > 1)) return;
  const writes = ownWrites(line);
  if (writes.some(({ isEntry }) => !isEntry || kind !== 'real')) return;

  const site = { line, column: 'Action', isByValue: false, isPressed: true, draft, reporter } as const;
  for (const write of writes) keepsProtections(write, shown.name, site);
  for (const [limit, round] of [
    ['Limit1', Math.ceil],
    ['Limit2', Math.floor],
  ] as const) {
    const value = numberOf(cells[limit]);
    if (value === undefined) continue;
    const exact = tidy((value - offset) / factor);
    cells[limit] = String(kind === 'integer' ? round(exact) : exact);
  }
  const shift = offset === 0 ? '' : `${offset < 0 ? '' : '+'}${tidy(offset)}`;
  cells.Function = `<unit>*${tidy(factor)}${shift}</unit>`;
  cells.VarValue = raw.name;
  cells.VarType = raw.type.name;
}
