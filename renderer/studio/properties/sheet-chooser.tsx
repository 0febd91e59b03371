import { FilePlus2 } from 'lucide-react';
import { type ReactElement, use } from 'react';
import type { Edit } from '#shared/edit/edit.ts';
import { addRangeSheet, bareSheetName, sheetNamedBy } from '#shared/edit/range-sheet.ts';
import { rangeSheetOf } from '#shared/objects/vbar/range-sheet.ts';
import { vbar } from '#shared/objects/vbar/vbar.ts';
import type { Project, RowId } from '#shared/project/document.ts';
import type { ControlProps } from '../fields/control.ts';
import { TextField } from '../fields/text-field.tsx';
import { useStudio } from '../state/studio.ts';
import { transact } from '../state/transactions.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { GridContext } from './control-props.ts';
import type { Field } from './field.ts';

/** Adds a sheet, and has the field name it. */
export function giveSheet(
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

export function SheetChooser({ field, ...props }: ControlProps & { readonly field: Field }): ReactElement {
  const { ids } = use(GridContext);
  const { sheets } = useStudio(({ compiled }) => compiled.scope.definitions);
  const name = bareSheetName(props.value);
  const isMissing = name !== '' && !name.includes('{%') && !sheetNamedBy(sheets, props.value);
  const create = (wanted: string): Promise<boolean> =>
    transact('Create a sheet of ranges', giveSheet(field, ids, wanted, vbar.sheetTemplate ?? []));
  const suggestions = sheets.flatMap((sheet) => {
    const count = rangeSheetOf(sheet).ranges.length;
    return count === 0 ? [] : [{ value: `${sheet.name}.txt`, label: sheet.name, detail: `${count} ranges` }];
  });
  return (
    <>
      <TextField {...props} lists="click" hint="None" suggestions={suggestions} />
      <IconButton icon={FilePlus2} label="New sheet" onClick={() => create(`${vbar.name}1`)} />
      {isMissing && (
        <Button className="properties-wide-button" onClick={() => create(name)}>
          Create this sheet
        </Button>
      )}
    </>
  );
}
