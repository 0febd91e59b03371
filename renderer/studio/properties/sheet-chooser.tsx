import { FilePlus2 } from 'lucide-react';
import { type ReactElement, use } from 'react';
import type { SceneNode } from '#shared/compile/scene.ts';
import type { Edit } from '#shared/edit/edit.ts';
import { addRangeSheet, bareSheetName, sheetNamedBy } from '#shared/edit/range-sheet.ts';
import { messageSheetOf } from '#shared/objects/message/message-sheet.ts';
import type { ObjectType } from '#shared/objects/object-type.ts';
import { CURVE_SETTINGS, TREND_SETTINGS, trendSheetOf } from '#shared/objects/trend/trend-sheet.ts';
import { rangeSheetOf } from '#shared/objects/vbar/range-sheet.ts';
import type { Project, RowId, Sheet } from '#shared/project/document.ts';
import { integerOf } from '#shared/values/value.ts';
import type { ControlProps } from '../fields/control.ts';
import { TextField } from '../fields/text-field.tsx';
import { useStudio } from '../state/studio.ts';
import { transact } from '../state/transactions.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { AddresseeContext, GridContext } from './control-props.ts';
import type { Field } from './field.ts';
import type { NamedSheet } from './sheet-fields.ts';

/** Adds a sheet, and has the field name it. */
function giveSheet(
  field: Field,
  ids: readonly RowId[],
  wanted: string,
  rows: readonly (readonly string[])[],
): (project: Project) => Edit {
  return (project) => {
    const added = addRangeSheet(project, wanted, rows);
    return field.write(added.project, ids, `${added.name}.txt`);
  };
}

/** For a group instance, the type of the object inside that takes the sheet. */
function typeNaming(node: SceneNode | undefined, text: string): ObjectType | undefined {
  const within = (one: SceneNode): SceneNode[] => (one.type.sheetTemplate ? [one] : one.children.flatMap(within));
  const users = node ? within(node) : [];
  return (users.find(({ cells }) => cells.Text.trim() === text.trim()) ?? users[0])?.type;
}

/** What the sheet holds for this kind of field, if anything. */
function contentOf(sheet: Sheet, { editor }: Field): string | undefined {
  if (editor.kind === 'rangeSheet') {
    const count = rangeSheetOf(sheet).ranges.length;
    return count === 0 ? undefined : `${count} ranges`;
  }
  if (editor.kind === 'trendSheet') {
    const table = trendSheetOf(sheet);
    const isOne = table.rowOf(TREND_SETTINGS.range) ?? table.rowOf(CURVE_SETTINGS.variable, 1);
    return isOne && 'a trend';
  }
  const table = messageSheetOf(sheet);
  const count = table.rows.filter((row) => integerOf(table.cell(row, 'Number')) !== undefined).length;
  return count === 0 ? undefined : `${count} messages`;
}

export function SheetChooser({ field, ...props }: ControlProps & { readonly field: Field }): ReactElement {
  const { subjects } = use(GridContext);
  const { ids, latest } = use(AddresseeContext);
  const type = typeNaming(subjects[0]?.node, props.value);
  const { sheets } = useStudio(({ compiled }) => compiled.scope.definitions);
  const name = bareSheetName(props.value);
  const isMissing = name !== '' && !name.includes('{%') && !sheetNamedBy(sheets, props.value);
  const create = (wanted: string): Promise<boolean> =>
    transact('Create a sheet', giveSheet(latest(field), ids, wanted, type?.sheetTemplate ?? []));
  const suggestions = sheets.flatMap((sheet) => {
    const detail = contentOf(sheet, field);
    return detail ? [{ value: `${sheet.name}.txt`, label: sheet.name, detail }] : [];
  });
  return (
    <>
      <TextField {...props} lists="click" hint="None" suggestions={suggestions} />
      <IconButton icon={FilePlus2} label="New sheet" onClick={() => create(`${type?.name ?? 'Sheet'}1`)} />
      {isMissing && (
        <Button className="properties-wide-button" onClick={() => create(name)}>
          Create this sheet
        </Button>
      )}
    </>
  );
}

/** Says who else an edit of the sheet reaches. `chooser` is the field that names it. */
export function SheetSharing({
  named,
  chooser,
}: {
  readonly named: NamedSheet;
  readonly chooser: Field;
}): ReactElement {
  const { ids } = use(GridContext);
  const { sheet, sharedWith } = named;
  const isParameter = chooser.value.includes('{%');
  const cells = sheet.rows.map((row) => row.cells);
  return (
    <>
      {isParameter && (
        <p className="field-message">
          These are the {chooser.section.toLowerCase()} of {sheet.name}, the first instance's sheet.
        </p>
      )}
      {sharedWith > 0 && (
        <div className="range-shared">
          <span>{sharedWith === 1 ? '1 other object uses' : `${sharedWith} other objects use`} this sheet.</span>
          {/* A copy would take the place of the parameter, in every instance. */}
          {!isParameter && (
            <Button onClick={() => transact('Copy the sheet', giveSheet(chooser, ids, sheet.name, cells))}>
              Make a copy
            </Button>
          )}
        </div>
      )}
    </>
  );
}
