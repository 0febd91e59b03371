// What floats above a sheet's cells: comments, pictures, shapes, charts and form controls.
import { formatArea, parseArea } from './area.ts';
import { relationshipsPart } from './parts.ts';
import type { SheetPatch } from './patch-context.ts';
import type { RowMap } from './row-map.ts';
import { findElement, findElements, type XmlElement } from './xml.ts';

const CONTROL_LINKS = ['fmlaLink', 'fmlaRange', 'fmlaGroup', 'fmlaTxbx'];

export function patchDrawings(patch: SheetPatch): void {
  const { parts, change, shifter, name } = patch;
  const follow = (formula: string): string => shifter.shift(formula, { tab: change, place: `a shape on ${name}` });
  shiftLinkTargets(patch.part, patch);
  for (const { kind, part } of parts.related(patch.part)) {
    if (kind === 'comments' || kind === 'threadedComment') {
      parts.editElements(part, 'comment|threadedComment', (comment) => shiftComment(comment, patch));
    } else if (kind === 'vmlDrawing') {
      parts.editElements(part, 'shape', (shape) => shiftLegacyShape(shape, change.rows, follow));
    } else if (kind === 'ctrlProp') {
      parts.editElements(part, 'formControlPr', (control) => {
        for (const link of CONTROL_LINKS) control.update(link, follow);
      });
    } else if (kind === 'drawing') {
      parts.editElements(part, 'twoCellAnchor|oneCellAnchor', (anchor) => {
        const follows = anchor.get('editAs') ?? 'twoCell';
        if (follows !== 'absolute') shiftAnchor(anchor, change.rows, follows === 'twoCell');
        anchor.edit('sp', (shape) => shape.update('textlink', follow));
      });
      shiftLinkTargets(part, patch);
      shiftCharts(part, patch);
    }
  }
}

function shiftCharts(drawing: string, { parts, shifter, name }: SheetPatch): void {
  for (const { kind, part } of parts.related(drawing)) {
    if (kind !== 'chart' && kind !== 'chartEx') continue;
    parts.editElements(part, 'f|sqref', (formula) => {
      formula.text = shifter.shift(formula.text, { place: `a chart on ${name}` });
    });
  }
}

/** A link to a place in the workbook may be stored as a relationship to `#Sheet!A1`. */
function shiftLinkTargets(source: string, { parts, shifter, change }: SheetPatch): void {
  if (!parts.has(relationshipsPart(source))) return;
  parts.editElements(relationshipsPart(source), 'Relationship', (link) => {
    link.update('Target', (to) => (to.startsWith('#') ? `#${shifter.shift(to.slice(1), { tab: change })}` : to));
  });
}

function shiftComment(comment: XmlElement, { change, report, name }: SheetPatch): void {
  const cell = parseArea(comment.get('ref'));
  if (!cell) return;
  const row = change.rows.row(cell.top);
  if (row === undefined) {
    comment.remove();
    report.notices.add('Comments were deleted with their rows', `${name}!${formatArea(cell)}`);
  } else if (row !== cell.top) {
    comment.set('ref', formatArea({ ...cell, top: row, bottom: row }));
  }
}

function movedEdges(top: number, bottom: number, rows: RowMap, stretches: boolean): number[] {
  const newTop = rows.place(top);
  const stretched = rows.place(bottom);
  return [newTop, stretches && !rows.reorders && stretched > newTop ? stretched : newTop + bottom - top];
}

export function shiftAnchor(anchor: XmlElement, rows: RowMap, stretches: boolean): void {
  const [top, bottom = top] = [...findElements(anchor.content, 'row')].map((row) => Number(row.text));
  if (top === undefined || bottom === undefined || !rows.moves) return;
  const edges = movedEdges(top, bottom, rows, stretches);
  anchor.edit('row', (row) => {
    row.text = String(edges.shift() ?? row.text);
  });
}

/** Comment boxes and form controls are drawn in VML. A comment's box keeps its distance from its cell. */
function shiftLegacyShape(shape: XmlElement, rows: RowMap, follow: (formula: string) => string): void {
  shape.edit('FmlaLink|FmlaRange|FmlaGroup|FmlaTxbx|FmlaPict', (formula) => {
    formula.text = follow(formula.text);
  });
  const cell = findElement(shape.content, 'Row');
  let distance: number | undefined;
  if (cell) {
    const row = rows.row(Number(cell.text));
    if (row === undefined) {
      shape.remove();
      return;
    }
    distance = row - Number(cell.text);
    shape.edit('Row', (element) => {
      if (distance) element.text = String(row);
    });
  }
  shape.edit('Anchor', (anchor) => {
    const fields = anchor.text.split(',').map(Number);
    const [, , top, , , , bottom] = fields;
    if (top === undefined || bottom === undefined) return;
    const down = Math.max(-top, distance ?? rows.place(top) - top);
    if (down !== 0)
      anchor.text = fields
        .with(2, top + down)
        .with(6, bottom + down)
        .join(', ');
  });
}
