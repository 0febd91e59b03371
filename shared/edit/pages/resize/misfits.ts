// What a resized project leaves for the engineer to look at.

import { operablesOf } from '../../../analysis/security/operables.ts';
import { sentenceOf } from '../../../base/message.ts';
import { projectFindings } from '../../../checks/checks.ts';
import { GEOMETRY_COLUMNS } from '../../../compile/arguments.ts';
import type { CompiledProject } from '../../../compile/compile.ts';
import { followsVariable } from '../../../compile/placement.ts';
import type { Finding } from '../../../compile/problems.ts';
import { allBelow, labelOf, type SceneNode } from '../../../compile/scene.ts';
import { containerOfRow, isInstance } from '../../../compile/structure.ts';
import type { Localized } from '../../../objects/kit/property.ts';
import { DEFAULT_FONT_NAME, type Font } from '../../../paint/font.ts';
import type { RowId } from '../../../project/document.ts';
import { nameOf, rowsOf } from '../../core/group-rows.ts';
import { propertyText } from '../../core/properties.ts';
import type { KeptFormula } from './resize.ts';

/** In pixels: below this, a finger misses on most panels. */
const LEAST_TOUCH = 32;
/** In pixels: smaller letters lose their shapes. */
const LEAST_FONT = 9;

export interface Misfit {
  readonly kind: 'text' | 'outside' | 'touch' | 'font' | 'unscaled';
  /** Such as `start: pump/run`. */
  readonly place: string;
  readonly detail: string;
}

const KINDS: Readonly<Record<string, Misfit['kind']>> = {
  'text-overflow': 'text',
  'off-page': 'outside',
  'clipped-instance': 'outside',
  'large-faceplate': 'outside',
};

function placeOf({ scope: { structure } }: CompiledProject, id: RowId | undefined): string | undefined {
  const container = containerOfRow(structure, id);
  const object = container?.members.find(({ row }) => row.id === id);
  return container && (object ? `${container.name}: ${nameOf(object)}` : container.name);
}

function newFindings(before: CompiledProject, after: CompiledProject): Misfit[] {
  const keyOf = ({ message, at }: Finding): string => `${message.code} ${at?.rowId}`;
  const known = new Set(projectFindings(before).map(keyOf));
  return projectFindings(after).flatMap((finding) => {
    const kind = KINDS[finding.message.code];
    if (!kind || known.has(keyOf(finding))) return [];
    known.add(keyOf(finding));
    return {
      kind,
      place: finding.instance ?? placeOf(after, finding.at?.rowId) ?? '',
      detail: sentenceOf(finding.message),
    };
  });
}

/** Each row once, however many instances show it. */
function smallTargets(before: CompiledProject, after: CompiledProject): Misfit[] {
  const sideOf = ({ box }: SceneNode): number => Math.min(box.width, box.height);
  const old = new Map(
    before.pages.flatMap(operablesOf).map(({ page, node }) => [`${page.name}: ${labelOf(node)}`, node]),
  );
  const found = new Map<RowId, Misfit>();
  for (const { page, node } of after.pages.flatMap(operablesOf)) {
    const place = `${page.name}: ${labelOf(node)}`;
    const was = old.get(place);
    if (!was || node.type.properties.points || sideOf(node) >= Math.min(LEAST_TOUCH, sideOf(was))) continue;
    const detail = `${node.box.width} × ${node.box.height} px, was ${was.box.width} × ${was.box.height}`;
    if (!found.has(node.rowId)) found.set(node.rowId, { kind: 'touch', place, detail });
  }
  return [...found.values()];
}

/** Each font once, by the name that it had. */
function smallFonts(before: CompiledProject, after: CompiledProject): Misfit[] {
  const [old = [], now = []] = [before, after].map(({ pages }) => pages.flatMap(({ root }) => allBelow(root)));
  const sizeOf = ({ props }: SceneNode): number | undefined => (props as { font?: Localized<Font> }).font?.base.size;
  const found = new Map<string, Misfit>();
  for (const [index, node] of now.entries()) {
    const was = old[index];
    const [size, oldSize] = [sizeOf(node), was && sizeOf(was)];
    if (!was || !size || !oldSize || size >= Math.min(LEAST_FONT, oldSize) || node.cells.Text.trim() === '') continue;
    const place = was.cells.Font.trim() || DEFAULT_FONT_NAME;
    found.set(place, { kind: 'font', place, detail: `${size} px, was ${oldSize}` });
  }
  return [...found.values()];
}

function unscaled({ scope: { structure } }: CompiledProject): Misfit[] {
  return structure.containers.flatMap((container) =>
    rowsOf(container).flatMap((object) => {
      const { cells } = object;
      const place = object === container.head ? container.name : `${container.name}: ${nameOf(object)}`;
      const moving = GEOMETRY_COLUMNS.filter((column) => followsVariable(cells[column]));
      const passed = (isInstance(object) ? [] : ['Points', 'Width', 'Radius', 'Dash']).filter((option) =>
        propertyText(cells, { column: 'Option', option }).includes('{%'),
      );
      return [
        ...moving.map((column) => `${column} follows ${cells[column].trim()}.`),
        ...passed.map((option) => `${option} comes from an argument.`),
      ].map((detail): Misfit => ({ kind: 'unscaled', place, detail }));
    }),
  );
}

/** Only what the resizing has brought about. */
export function misfitsAfter(
  before: CompiledProject,
  after: CompiledProject,
  formulas: readonly KeptFormula[],
): Misfit[] {
  if (before.project === after.project) return [];
  return [
    ...newFindings(before, after),
    ...smallTargets(before, after),
    ...smallFonts(before, after),
    ...unscaled(after),
    ...formulas.map(
      ({ sheet, row, formula }): Misfit => ({
        kind: 'unscaled',
        place: placeOf(after, row.id) ?? sheet,
        detail: `The formula =${formula} is kept.`,
      }),
    ),
  ];
}
