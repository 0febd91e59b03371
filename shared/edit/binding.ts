import { placeholdersIn } from '../compile/arguments.ts';
import type { CompiledProject } from '../compile/compile.ts';
import { readDefinitions } from '../compile/definitions.ts';
import type { ProjectVariable } from '../compile/project-variable.ts';
import { allBelow } from '../compile/scene.ts';
import { sharingOf } from '../compile/sharing.ts';
import { hasTextPerValue } from '../compile/state-table.ts';
import type { ObjectRow } from '../compile/structure.ts';
import { objectTypeNamed, templateOf } from '../objects/registry.ts';
import type { Point } from '../paint/geometry.ts';
import type { Cells } from '../project/columns.ts';
import type { Project, RowId } from '../project/document.ts';
import { EditRefused } from '../project/edit-refused.ts';
import { sheetNamedBy } from '../project/sheet-names.ts';
import { brace, joinList, splitList } from '../text/lists.ts';
import { withOption } from '../text/options.ts';
import { addressKey } from '../values/address.ts';
import { scalarOf } from '../values/data-types.ts';
import { valuesIn } from './copies/needs.ts';
import { type Edit, structureIn } from './core/edit.ts';
import { appendObjects } from './core/objects.ts';
import { argumentText, changeEach, withArgument } from './core/properties.ts';
import { countedTexts, stateNamesOf, widthForStates } from './state-names.ts';

export const ON_OFF_LOOK = { Color: 'black,white', Backcolor: '#e6e8ea,#4a6a8a', Format: 'Border=Standard' };
/** The border of the read-outs beside it. */
export const STATE_LOOK = { Format: 'Border=Signal' };
const BAR = { width: 180, valueWidth: 80 };
const LABEL = { characterWidth: 8, margin: 16 };

export function formatFor({ type, unit }: ProjectVariable): string {
  const kind = scalarOf(type)?.kind;
  return `${kind === 'text' ? '%s' : kind === 'real' ? '%.1f' : '%d'} ${unit.replaceAll('%', '%%')}`.trim();
}

/** Makes objects show the variable. An instance gets the argument that leads to it. */
export function bindVariable(project: Project, ids: readonly RowId[], variable: ProjectVariable): Edit {
  const notices: string[] = [];
  const edit = changeEach(
    project,
    ids,
    (object) =>
      instanceBinding(project, object, variable) ?? {
        ...binding(project, object, variable),
        ...stateBinding(project, object, variable, notices),
      },
  );
  return notices.length > 0 ? { ...edit, notices: [...(edit.notices ?? []), ...new Set(notices)] } : edit;
}

/** The names of the variable's states take the place of texts that nobody has chosen. */
function stateBinding(
  project: Project,
  { type: typeName, cells }: ObjectRow,
  variable: ProjectVariable,
  notices: string[],
): Partial<Cells> {
  const [names, type] = [stateNamesOf(project, variable), objectTypeNamed(typeName)];
  const editor = Object.values(type?.properties ?? {}).find(({ column }) => column === 'Text')?.editor;
  if (!names || !type || !editor) return {};
  const former = stateNamesOf(
    project,
    readDefinitions(project.sheets).variables.get(addressKey(cells.VarValue.trim())),
  );
  if (editor.kind === 'sheet' && type === objectTypeNamed('Message')) {
    const sheet = sheetNamedBy(project.sheets, cells.Text);
    const isSample = JSON.stringify(sheet?.rows.map((row) => row.cells)) === JSON.stringify(type.sheetTemplate);
    const isFree = sheet ? isSample || `${sheet.name}.txt` === former?.reference : !cells.Text.includes('{%');
    return isFree ? { Text: names.reference } : {};
  }
  if (!hasTextPerValue(type)) return {};
  const copied = former && countedTexts(former);
  if (![type.template?.Text, copied && joinList(copied)].includes(cells.Text)) return {};
  const texts = countedTexts(names);
  if (!texts)
    notices.push(
      `The states of ${variable.name} do not count up from 0, as the texts of a #${type.name} do. A #Message can show them.`,
    );
  return texts ? { Text: joinList(texts) } : {};
}

/** The variable that a new object comes with, until UserVar declares it. */
function isStandIn(project: Project, typeName: string, name: string): boolean {
  const isFromTemplate = name.replace(/\d+$/, '{n}') === templateOf(typeName)?.VarValue;
  return isFromTemplate && !readDefinitions(project.sheets).variables.has(addressKey(name));
}

function binding(
  project: Project,
  { type: typeName, name, cells }: ObjectRow,
  variable: ProjectVariable,
): Partial<Cells> {
  const properties = Object.values(objectTypeNamed(typeName)?.properties ?? {});
  const editorOf = (column: string): (typeof properties)[number]['editor'] | undefined =>
    properties.find((property) => property.column === column)?.editor;
  const [value, text] = [editorOf('VarValue'), editorOf('Text')];
  if (!value) throw new EditRefused(`${name || `A #${typeName}`} shows no variable.`);
  if (value.kind === 'variables') {
    const old = splitList(cells.VarValue).map((curve) => curve.trim());
    const curves = [...new Set([...old.filter((curve) => !isStandIn(project, typeName, curve)), variable.name])];
    if (curves.length > value.max) throw new EditRefused(`A #${typeName} shows at most ${value.max} variables.`);
    return { VarValue: joinList(curves) };
  }
  const gainsStates = text?.kind === 'stateTexts' && text.needsVariable && cells.VarValue.trim() === '';
  return {
    VarValue: variable.name,
    ...(editorOf('VarType') && variable.type && { VarType: variable.type.name }),
    // Its commas would now part the texts of states.
    ...(gainsStates && { Text: brace(cells.Text) }),
    ...(text?.kind === 'format' && /^(%[\d.]*[dfs])?$/.test(cells.Text) && { Text: formatFor(variable) }),
    ...(variable.unit &&
      properties.some(({ option }) => option === 'Unit') && {
        Option: withOption(cells.Option, 'Unit', variable.unit),
      }),
  };
}

/** `/PLC/pump3/run` gives `pump3` to a group that reads `/PLC/{%1}/run`. An empty argument is filled first. */
function instanceBinding(project: Project, object: ObjectRow, { name }: ProjectVariable): Partial<Cells> | undefined {
  const values = valuesIn(project);
  const definition = values.definitionOf(object);
  if (!definition) return undefined;
  const family = sharingOf(structureIn(project)).withFaceplates(definition);
  const numbers = [
    ...new Set(family.flatMap(({ members }) => members).flatMap(({ cells }) => placeholdersIn(cells.VarValue))),
  ].sort((a, b) => a - b);
  const fits = numbers.flatMap((number) => {
    const probe = {
      ...object,
      cells: { ...object.cells, VarValue: withArgument(object.cells.VarValue, number, '\0') },
    };
    return values.expanded(probe).flatMap(({ text, column }) => {
      const [start = '', end] = text.split('\0');
      const key = addressKey(name);
      const fold = (part: string): string => (name.startsWith('/') ? part.toLowerCase() : part);
      const isFit =
        column === 'VarValue' && end !== undefined && key.startsWith(fold(start)) && key.endsWith(fold(end));
      const argument = isFit ? name.slice(start.length, name.length - end.length) : '';
      return argument ? [{ number, argument }] : [];
    });
  });
  const fit = fits.find(({ number }) => argumentText(object.cells, 'VarValue', number) === '') ?? fits[0];
  if (!fit) throw new EditRefused(`No parameter of ${definition.name} leads to ${name}.`);
  return { VarValue: withArgument(object.cells.VarValue, fit.number, fit.argument) };
}

/** From an object that shows it between two limits, else from how it is simulated, else from a percentage. */
function limitsOf({ pages }: CompiledProject, { name, motion, unit }: ProjectVariable): string[] | undefined {
  const shown = pages
    .flatMap(({ root }) => allBelow(root))
    .find(({ cells }) => addressKey(cells.VarValue.trim()) === addressKey(name) && cells.Limit1 && cells.Limit2);
  if (shown) return [shown.cells.Limit1, shown.cells.Limit2];
  if (motion && motion.kind !== 'follow' && motion.from !== motion.to)
    return [motion.from, motion.to].sort((a, b) => a - b).map(String);
  return unit === '%' ? ['0', '100'] : undefined;
}

/** Adds what shows a variable of this type. It only displays, so that a drop never makes a way to write. */
export function addDisplay(compiled: CompiledProject, containerId: RowId, variable: ProjectVariable, at: Point): Edit {
  const { project } = compiled;
  const { name, description, unit } = variable;
  const type = scalarOf(variable.type);
  // The value shows the unit.
  const label =
    (unit ? description.replace(`[${unit}]`, '').trim() : description) || (name.split(/[/.]/).at(-1) ?? name);
  const width = label.length * LABEL.characterWidth + LABEL.margin;
  const bound = { VarValue: type === variable.type ? name : `${name}[0]`, VarType: type?.name ?? '' };
  const rowOf = (typeName: string, cells: Partial<Cells>): { cells: Partial<Cells> } => ({
    cells: { ...templateOf(typeName), X: String(at.x), Y: String(at.y), ...cells },
  });
  if (type?.kind === 'boolean') {
    const texts = joinList([`${label}: off`, `${label}: on`]);
    const DX = String(width + ': off'.length * LABEL.characterWidth);
    return appendObjects(project, containerId, [rowOf('Signal', { ...bound, ...ON_OFF_LOOK, Text: texts, DX })]);
  }
  const states = stateNamesOf(project, variable);
  if (states) {
    const cells = {
      ...bound,
      ...STATE_LOOK,
      Text: states.reference,
      X: String(at.x + width),
      DX: String(widthForStates([states])),
    };
    return appendObjects(project, containerId, [
      rowOf('Signal', { Text: label, DX: String(width) }),
      rowOf('Message', cells),
    ]);
  }
  const [Limit1, Limit2] = (type?.kind !== 'text' && limitsOf(compiled, variable)) || [];
  if (Limit1 && Limit2) {
    const DX = String(Math.max(BAR.width, width + BAR.valueWidth));
    const cells = { ...bound, DX, Text: label, Limit1, Limit2, Option: withOption('', 'Unit', unit) };
    return appendObjects(project, containerId, [rowOf('BarHorizontal', cells)]);
  }
  return appendObjects(project, containerId, [
    rowOf('Signal', { Text: label, DX: String(width) }),
    rowOf('Variable', { ...bound, Text: formatFor(variable), X: String(at.x + width) }),
  ]);
}
