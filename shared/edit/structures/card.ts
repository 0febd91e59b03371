import { membersOf, shapeOf, type VariableNode } from '../../analysis/variable-tree.ts';
import { withNames } from '../../compile/parameter-names.ts';
import { templateOf } from '../../objects/registry.ts';
import type { Cells } from '../../project/columns.ts';
import type { Project } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { scalarOf } from '../../values/data-types.ts';
import { formatFor, ON_OFF_LOOK, STATE_LOOK } from '../binding.ts';
import { containerIn, structureIn } from '../core/edit.ts';
import { appendObjects, setCells } from '../core/objects.ts';
import { addContainer } from '../pages/containers.ts';
import { stateNamesOf, widthForStates } from '../state-names.ts';
import { captionOf } from './binder.ts';

export const CARD = { label: 136, value: 96, row: 28, margin: 8, mostRows: 24 };

/** It only displays, so that a drop never makes a way to write. */
export function withCard(project: Project, structures: readonly VariableNode[]): { project: Project; group: string } {
  const [sample] = structures;
  if (!sample) throw new EditRefused('There is no structure in it.');
  const shape = shapeOf(sample);
  const other = structures.find((one) => shapeOf(one) !== shape);
  if (other)
    throw new EditRefused(`${sample.path} and ${other.path} have different members. Place one kind at a time.`);
  const { label, row, margin, mostRows } = CARD;
  const members = membersOf(sample).slice(0, mostRows);
  const value = Math.max(CARD.value, widthForStates(members.map((member) => stateNamesOf(project, member))));
  const line = (
    type: string,
    index: number,
    x: number,
    width: number,
    cells: Partial<Cells>,
  ): { cells: Partial<Cells> } => ({
    cells: {
      ...templateOf(type),
      X: String(x),
      Y: String(margin + index * row),
      DX: String(width),
      DY: String(row - 4),
      ...cells,
    },
  });
  const rows = members.flatMap((member, index) => {
    const tail = member.name.slice(sample.path.length);
    // All instances show this text, so it must not be that of one of them.
    const twins = structures.map(({ path, variables }) =>
      variables.find(({ name }) => name.slice(path.length).toLowerCase() === tail.toLowerCase()),
    );
    const shared = (key: 'unit' | 'description' | 'stateSheet'): string =>
      (twins.every((twin) => twin?.[key] === member[key]) && !member[key]?.includes('{%') && member[key]) || '';
    const states = stateNamesOf(project, { stateSheet: shared('stateSheet') });
    const type = scalarOf(member.type);
    const bound = { VarValue: `{%1}${tail}${type === member.type ? '' : '[0]'}`, VarType: type?.name ?? '' };
    const shown =
      type?.kind === 'boolean'
        ? line('Signal', index + 1, margin + label, value, { ...bound, ...ON_OFF_LOOK, Text: 'Off,On' })
        : line(states ? 'Message' : 'Variable', index + 1, margin + label, value, {
            ...bound,
            ...(states && STATE_LOOK),
            Text: states?.reference ?? formatFor({ ...member, unit: shared('unit') }),
          });
    const caption = shared('description') || tail.replace(/^[/.]/, '');
    return [line('Signal', index + 1, margin, label, { Text: caption, Option: 'Pos=Left' }), shown];
  });
  const made = addContainer(
    project,
    'group',
    captionOf(sample).replace(/[\d _]+$|[^\p{L}\p{N}_]/gu, '') || 'structure',
  );
  const id = made.container ?? '';
  const Comment = withNames('', [
    { column: 'Text', number: 1, name: 'Caption' },
    { column: 'VarValue', number: 1, name: 'Structure' },
  ]);
  const size = { DX: String(label + value + 2 * margin), DY: String((members.length + 1) * row + 2 * margin - 4) };
  const framed = setCells(
    made.project,
    new Map([[id, { ...size, Backcolor: '#f4f5f6', Format: 'Border=Standard', Comment }]]),
  );
  const title = line('Signal', 0, margin, label + value, { Text: '{%1}', Font: 'Arial14F.FNT', Option: 'Pos=Left' });
  const filled = appendObjects(framed.project, id, [title, ...rows]).project;
  return { project: filled, group: containerIn(structureIn(filled), id).name };
}
