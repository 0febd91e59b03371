import { FilePlus2 } from 'lucide-react';
import { type ReactElement, use } from 'react';
import type { SceneNode } from '#shared/compile/scene.ts';
import type { Edit } from '#shared/edit/core/edit.ts';
import { addSideSheet } from '#shared/edit/core/side-sheets.ts';
import type { ObjectType } from '#shared/objects/kit/object-type.ts';
import type { Project, RowId } from '#shared/project/document.ts';
import { bareSheetName, sheetNamedBy } from '#shared/project/sheet-names.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import type { ControlProps } from '../fields/control.ts';
import { TextField } from '../fields/text-field.tsx';
import { AddresseeContext, GridContext } from '../property-model/control-props.ts';
import type { Field } from '../property-model/field.ts';
import type { NamedSheet } from '../property-model/sheet-fields.ts';

/** Adds a sheet, and has the field name it. */
function giveSheet(
  field: Field,
  ids: readonly RowId[],
  wanted: string,
  rows: readonly (readonly string[])[],
): (project: Project) => Edit {
  return (project) => {
    const added = addSideSheet(project, wanted, rows);
    return field.write(added.project, ids, `${added.name}.txt`);
  };
}

/** For a group instance, the type of the object inside that takes the sheet. */
function typeNaming(node: SceneNode | undefined, text: string): ObjectType | undefined {
  const within = (one: SceneNode): SceneNode[] => (one.type.sheetTemplate ? [one] : one.children.flatMap(within));
  const users = node ? within(node) : [];
  return (users.find(({ cells }) => cells.Text.trim() === text.trim()) ?? users[0])?.type;
}

export function SheetChooser({ field, ...props }: ControlProps & { readonly field: Field }): ReactElement {
  const session = useSession();
  const { subjects } = use(GridContext);
  const { ids, latest } = use(AddresseeContext);
  const type = typeNaming(subjects[0]?.node, props.value);
  const { sheets } = useStudio(({ compiled }) => compiled.scope.definitions);
  const name = bareSheetName(props.value);
  const isMissing = name !== '' && !name.includes('{%') && !sheetNamedBy(sheets, props.value);
  const create = (wanted: string): Promise<boolean> =>
    transact(session, 'Create a sheet', giveSheet(latest(field), ids, wanted, type?.sheetTemplate ?? []));
  const suggestions = sheets.flatMap((sheet) => {
    const detail = field.editor.kind === 'sheet' && field.editor.sheet.summary(sheet);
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
  const session = useSession();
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
            <Button onClick={() => transact(session, 'Copy the sheet', giveSheet(chooser, ids, sheet.name, cells))}>
              Make a copy
            </Button>
          )}
        </div>
      )}
    </>
  );
}
