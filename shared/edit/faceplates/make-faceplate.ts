import { compileProject } from '../../compile/compile.ts';
import { sceneOf } from '../../compile/container-scene.ts';
import { parametersOf } from '../../compile/parameters.ts';
import { allBelow, type SceneNode } from '../../compile/scene.ts';
import { sharingOf } from '../../compile/sharing.ts';
import type { Container } from '../../compile/structure.ts';
import { approximateWidth, guessFont } from '../../paint/font.ts';
import type { Box } from '../../paint/geometry.ts';
import type { Cells } from '../../project/columns.ts';
import type { Project, RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { freeName } from '../../project/edits.ts';
import { someOf } from '../../text/excerpt.ts';
import { clamp } from '../../text/numbers.ts';
import { formatFor } from '../binding.ts';
import { containerIn, type Edit, structureIn } from '../core/edit.ts';
import { definitionIn } from '../core/group-rows.ts';
import { keepStill, LOOK_DEFAULTS } from '../core/keep-still.ts';
import { appendObjects, setCells } from '../core/objects.ts';
import { insertRows, type RowContent } from '../core/write-cells.ts';
import { addContainer } from '../pages/containers.ts';
import { type StateNames, stateNamesOf, widthForStates } from '../state-names.ts';
import { type ReadOut, readOutsOf } from './read-outs.ts';

/** In pixels. The bar is as high as a finger needs. */
const [BAR, ROW, GAP, MARGIN, VALUE] = [44, 28, 6, 12, 104];
const CAPTION = { least: 112, most: 240 };
const [INK, MUTED, PAPER, FIELD, SHADE, ON] = ['#22272d', '#4d5661', '#f4f5f6', '#ffffff', '#3c434b', '#4a6a8a'];
const FONT = 'Arial14.FNT';

function at({ x, y, width, height }: Box, cells: Partial<Cells>): RowContent {
  return { cells: { X: String(x), Y: String(y), DX: String(width), DY: String(height), Font: FONT, ...cells } };
}

function rowsFor({ caption, variable }: ReadOut, states: StateNames | undefined, field: Box, id: string): RowContent[] {
  const label = { ...field, x: MARGIN, width: field.x - MARGIN };
  const look =
    variable.type?.kind === 'boolean'
      ? { Object: `#Signal=${id}`, Text: 'Off,On', Color: `${INK},${FIELD}`, Backcolor: `${FIELD},${ON}` }
      : {
          Object: `#${states ? 'Message' : 'Variable'}=${id}`,
          Text: states?.reference ?? formatFor(variable),
          Color: INK,
          Backcolor: FIELD,
          Option: 'Pos=Right',
        };
  return [
    at(label, { Object: '#Signal', Text: caption, Color: MUTED, Backcolor: 'transparent', Option: 'Pos=Left' }),
    at(field, { ...look, VarValue: variable.name }),
  ];
}

/** A definition with a title, a close button and the group's variables. It only displays, so it makes no way to write. */
export function addFaceplate(project: Project, groupId: RowId, name: string): Edit {
  const compiled = compileProject(project);
  const definition = definitionIn(compiled.scope.structure, groupId);
  const { readOuts, unreachable } = readOutsOf(compiled, definition);
  const room = Math.floor((compiled.screen.height - BAR - 2 * MARGIN + GAP) / (ROW + GAP));
  const listed = readOuts.slice(0, Math.max(0, room));
  const longest = Math.max(0, ...listed.map(({ caption }) => approximateWidth(caption, guessFont(FONT))));
  const states = listed.map(({ variable }) => stateNamesOf(project, variable));
  const value = Math.max(VALUE, widthForStates(states));
  const width = clamp(Math.ceil(longest / 8) * 8 + 16, CAPTION.least, CAPTION.most) + value + 2 * MARGIN;
  const height = BAR + 2 * MARGIN + Math.max(1, listed.length) * (ROW + GAP) - GAP;
  const title = parametersOf(compiled.scope.groups, definition).find(
    ({ column, isSpoken, editor }) => column === 'Text' && isSpoken && !['format', 'stateTexts'].includes(editor.kind),
  );
  // Of several texts, none is known to be the name.
  const [caption, otherText] = definition.members.filter(
    ({ type, cells }) =>
      type === 'Signal' && cells.VarValue === '' && /^[^{}]+$/.test(cells.Text) && !/\.\w{3,4}$/.test(cells.Text),
  );

  const onBar = { Color: FIELD, Backcolor: 'transparent' };
  const ids = ['title', 'close'];
  const rows = [
    at({ x: 0, y: 0, width, height: BAR }, { Object: '#Signal', Color: FIELD, Backcolor: SHADE }),
    at(
      { x: MARGIN, y: 0, width: width - BAR - MARGIN, height: BAR },
      {
        ...onBar,
        Object: '#Signal=title',
        Text: title ? `{%${title.number}}` : caption && !otherText ? caption.cells.Text : definition.name,
        Font: 'Arial16F.FNT',
        Option: 'Pos=Left',
      },
    ),
    at(
      { x: width - BAR, y: 0, width: BAR, height: BAR },
      { ...onBar, Object: '#Button=close', Text: '×', Font: 'Arial24.FNT', Action: 'Close' },
    ),
    ...listed.flatMap((readOut, index) => {
      const word = readOut.caption
        .toLowerCase()
        .replace(/[^\p{L}\p{N}]+(.?)/gu, (_, next: string) => next.toUpperCase());
      ids.push(freeName(word || 'value', ids));
      const field = { x: width - MARGIN - value, y: BAR + MARGIN + index * (ROW + GAP), width: value, height: ROW };
      return rowsFor(readOut, states[index], field, ids.at(-1) ?? '');
    }),
  ];
  const added = addContainer(project, 'group', name);
  const id = added.container ?? '';
  const head = { DX: String(width), DY: String(height), Font: FONT, Color: INK, Backcolor: PAPER };
  const left = [...readOuts.slice(listed.length).map(({ variable }) => variable.name), ...unreachable];
  return {
    project: appendObjects(setCells(added.project, new Map([[id, head]])).project, id, rows).project,
    container: id,
    created: [],
    notices: left.length > 0 ? [`The faceplate has no row for ${someOf(left)}.`] : [],
  };
}

const takesInput = ({ type, props }: SceneNode): boolean => type.input?.(props) !== undefined;

/** The largest symbol, if nothing else happens when it is pressed and it is always there. */
function mainSymbolOf({ members }: Container, scene: SceneNode): SceneNode | undefined {
  const [largest] = scene.children
    .filter(({ type }) => Object.values(type.properties).some(({ editor }) => editor.kind === 'symbol'))
    .sort((a, b) => b.box.width * b.box.height - a.box.width * a.box.height);
  const cells = members.find(({ row }) => row.id === largest?.rowId)?.cells;
  return cells?.Action.trim() === '' && cells.VarState.trim() === '' ? largest : undefined;
}

/** Gives a group a faceplate to start from, and something that opens it. */
export function makeFaceplate(project: Project, groupId: RowId): Edit {
  const compiled = compileProject(project);
  const { structure, groups } = compiled.scope;
  const definition = definitionIn(structure, groupId);
  const [, known] = sharingOf(structure).withFaceplates(definition);
  if (known) throw new EditRefused(`${definition.name} already opens the faceplate ${known.name}.`);
  // These would end the name in an action.
  const added = addFaceplate(project, groupId, `${definition.name.replace(/[,&{}]/g, '')}Face`);
  const Action = `Open=${containerIn(structureIn(added.project), added.container ?? '').name}`;

  const scene = sceneOf(compiled, definition);
  const symbol = mainSymbolOf(definition, scene);
  if (symbol) return { ...added, project: setCells(added.project, new Map([[symbol.rowId, { Action }]])).project };

  // It lies at the very back: labels let a press through to it, and other inputs keep theirs.
  const size = groups.sizeOf(definition);
  const id = freeName(
    'faceplate',
    definition.members.map(({ name }) => name),
  );
  const button = at(
    { x: 0, y: 0, ...size },
    { ...LOOK_DEFAULTS, Object: `#Button=${id}`, Text: 'Details', Format: 'Invisible', Action },
  );
  const { start } = containerIn(structureIn(added.project), groupId);
  const still = keepStill(added.project, insertRows(added.project, start + 1, [button]).project);
  const covered = allBelow(scene)
    .filter(takesInput)
    .reduce((sum, { box }) => sum + box.width * box.height, 0);
  const isCrowded = covered > 0.9 * size.width * size.height;
  return {
    ...added,
    project: still.project,
    notices: [
      ...(added.notices ?? []),
      ...(still.notices ?? []),
      ...(isCrowded
        ? [`The inputs of ${definition.name} leave little room to press. Give one the action ${Action}.`]
        : []),
    ],
  };
}
