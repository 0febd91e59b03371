import { findCell } from '../../analysis/cell-changes.ts';
import { matchTexts, patternOf } from '../../analysis/search.ts';
import type { Target } from '../../analysis/targets.ts';
import { nameKey } from '../../base/name-key.ts';
import type { CompiledProject } from '../../compile/compile.ts';
import { type CellRef, cellRef } from '../../compile/problems.ts';
import { heldBy, type SceneNode } from '../../compile/scene.ts';
import type { ObjectType } from '../../objects/kit/object-type.ts';
import { eachInSteps, finish, type Steps } from '../../project/steps.ts';
import { allPages } from '../../security/security.ts';
import { addressKey } from '../../values/address.ts';
import { isSystemVariable, passwordNumberOf, variableRef } from '../../values/operand.ts';

export interface RenameNote {
  readonly severity: 'info' | 'warning';
  readonly text: string;
}

const LISTED_CELLS = 3;

/** What the user should know before the rename is made. */
export function* notesOn(
  before: CompiledProject,
  after: CompiledProject,
  target: Target,
  name: string,
): Steps<RenameNote[]> {
  return [
    ...(target.kind === 'variable' ? variableNotes(before, after, target.name, name) : []),
    ...(target.kind === 'sheet' ? sheetNotes(before, after) : []),
    ...(yield* leftovers(after, target.name, name)),
  ];
}

function variableNotes(before: CompiledProject, after: CompiledProject, from: string, to: string): RenameNote[] {
  const addressOf = ({ variables }: CompiledProject, name: string): string | undefined =>
    isSystemVariable(name) ? undefined : (variables.get(addressKey(name))?.address ?? name);
  const [old, now] = [addressOf(before, from), addressOf(after, to)];
  const warnings = [
    old !== now &&
      old &&
      now &&
      `The address on the server changes from ${old} to ${now}. To keep it, first give the variable an Address in UserVar.`,
    old && !now && `The variable leaves its address ${old} on the server, and lives in the panel.`,
    !old && now && `The variable leaves the panel, and has the address ${now} on the server.`,
    passwordNumberOf(from) !== passwordNumberOf(to) &&
      'The name of a password variable says which level it opens. That changes.',
    ...patternsReaching(after, from).map(
      (name) => `${name} is put together while the panel runs, and may still lead to ${from}.`,
    ),
  ];
  const kept = old
    ? `The address on the server stays ${old}.`
    : 'It lives in the panel, so no address on the server changes.';
  return [
    ...(old === now ? [{ severity: 'info', text: kept } as const] : []),
    ...warnings.flatMap((text) => (text ? [{ severity: 'warning', text } as const] : [])),
  ];
}

/** Without `Type=`, an object goes by its sheet's name, and so do the recipes that operators have saved. */
function sheetNotes(before: CompiledProject, after: CompiledProject): RenameNote[] {
  const namesIn = (compiled: CompiledProject): Map<string, { name: string; type: ObjectType }> => {
    const names = new Map<string, { name: string; type: ObjectType }>();
    const walk = (node: SceneNode): void => {
      const { type, props } = node;
      const name = type.nameOf?.(props);
      if (name) names.set(`${type.name} ${nameKey(name)}`, { name, type });
      heldBy(node).forEach(walk);
    };
    for (const { root } of allPages(compiled)) walk(root);
    return names;
  };
  const now = namesIn(after);
  return [...namesIn(before)].flatMap(([key, { name, type }]): RenameNote[] => {
    if (now.has(key)) return [];
    const text = `A #${type.name} goes by this sheet's name, so "${name}" in actions, options and variables no longer means it.`;
    return type.isOneOfItsName
      ? [
          {
            severity: 'warning',
            text: `${text} ${type.alarmsOf ? "The alarms' addresses change too." : 'Saved recipes are no longer listed.'} To keep the name, first give the object Type=${name}.`,
          },
        ]
      : finish(leftovers(after, name, '\n')).map(() => ({ severity: 'warning', text }));
  });
}

function patternsReaching({ units }: CompiledProject, name: string): string[] {
  const key = addressKey(name);
  const refs = [...units.values()].flatMap(({ collected }) => [...collected.variables.values()].map(({ ref }) => ref));
  const reaches = (pattern: string): boolean => {
    const fixed = (variableRef(pattern).parts ?? []).filter((part) => typeof part === 'string');
    return (
      key.startsWith(fixed[0] ?? '') && key.endsWith(fixed.at(-1) ?? '') && fixed.every((part) => key.includes(part))
    );
  };
  return [...new Set(refs.filter((ref) => ref.parts && reaches(ref.key)).map((ref) => ref.name))].slice(
    0,
    LISTED_CELLS,
  );
}

/** Captions, comments, arguments that nothing takes, and rows that nothing reads. */
function* leftovers(after: CompiledProject, from: string, to: string): Steps<RenameNote[]> {
  const query = { text: from, replacement: '', matchesCase: false, wholeWord: true, isRegex: false };
  const letters = patternOf(query);
  const holds = (cell: string, text: string): boolean => matchTexts([cell], { ...query, text }).size > 0;
  const hits: CellRef[] = [];
  for (const sheet of after.project.sheets) {
    yield* eachInSteps(sheet.rows, (row) =>
      row.cells.forEach((cell, column) => {
        if (cell !== '' && cell.search(letters) >= 0 && holds(cell, from) && !holds(cell, to))
          hits.push(cellRef(sheet, row, column));
      }),
    );
  }
  if (hits.length === 0) return [];
  const cells = hits.slice(0, LISTED_CELLS).map((at) => findCell(after.project, at)?.address);
  const more = hits.length > LISTED_CELLS ? ` and ${hits.length - LISTED_CELLS} more` : '';
  return [{ severity: 'info', text: `"${from}" stays where it is no reference to this: ${cells.join(', ')}${more}.` }];
}
