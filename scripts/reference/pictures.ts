import { compileProject } from '#shared/compile/compile.ts';
import { startPageOf } from '#shared/compile/screen.ts';
import { addObject } from '#shared/edit/core/create.ts';
import { structureIn } from '#shared/edit/core/edit.ts';
import { setProperty } from '#shared/edit/core/properties.ts';
import { portsOf } from '#shared/edit/drawing/joints.ts';
import { newProject } from '#shared/edit/pages/containers.ts';
import type { ObjectType } from '#shared/objects/kit/object-type.ts';
import { STYLES } from '#shared/objects/kit/property.ts';
import { atOrigin, boundsOf } from '#shared/paint/geometry.ts';
import { SvgPainter } from '#shared/paint/svg-painter.ts';
import { parseText } from '#shared/project/text-form/parse.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { paintShown } from '#shared/runtime/stage/paint-shown.ts';
import { SYMBOLS } from '#shared/symbols/library/library.ts';

const MARGIN = 12;
const GROUND = '#e6e9eb';

/** A new object of the type as SVG; an atvise control in each of its styles. */
export function pictureOf(type: ObjectType): string {
  let project = newProject();
  const page = startPageOf(structureIn(project))?.head.row.id ?? '';
  for (const [index, style] of (type.vendor === 'atvise' ? STYLES : [undefined]).entries()) {
    const added = addObject(project, page, type, {
      x: MARGIN + index * (Number(type.template?.DX) + MARGIN),
      y: MARGIN,
    });
    project = style
      ? setProperty(added.project, added.created ?? [], { column: 'Option', option: 'Style' }, style).project
      : added.project;
  }
  const compiled = compileProject(project);
  const objects = (compiled.pages[0]?.root.children ?? []).map((node) => designView(node, compiled));
  const { width = 0, height = 0 } = boundsOf(objects.map(({ box }) => box)) ?? {};
  const size = { width: width + 2 * MARGIN, height: height + 2 * MARGIN };
  const painter = new SvgPainter(() => 'missing');
  painter.rect(atOrigin(size), { fill: GROUND, radius: 6 });
  for (const object of objects) paintShown(painter, object);
  return painter.document(size);
}

const SHEET = { width: 1000, gap: 24, caption: 22, heading: 36 };

/** The whole library as SVG, by category. */
export function symbolSheet(): string {
  const rows: string[] = [];
  const label = (text: string, x: number, y: number, width: number, font: string): unknown =>
    rows.push(
      `#Signal Text="${text}" X=${x} Y=${y} DX=${width} DY=20 Font=${font} Color=#3c434b Backcolor=transparent Option=Pos=Left`,
    );
  let [x, y, bottom] = [MARGIN, 0, 0];
  for (const [index, { name, category, width, height, parts }] of SYMBOLS.entries()) {
    const states = parts.some(({ when }) => when)
      ? ['/off', '/on']
      : [parts.some(({ role }) => role === 'vessel') ? '/level' : '/off'];
    const room = Math.max(states.length * (width + 8), name.length * 5.5 + 8);
    const isFirst = category !== SYMBOLS[index - 1]?.category;
    if (isFirst) label(category, MARGIN - 4, bottom + 12, 400, 'Arial14F.FNT');
    if (isFirst || x + room > SHEET.width) [x, y] = [MARGIN, bottom + (isFirst ? SHEET.heading : MARGIN)];
    label(name, x - 4, y, Math.ceil(room) + SHEET.gap, 'Arial11.FNT');
    for (const [at, state] of states.entries()) {
      const fill = state === '/level' ? '#9db4c8' : '#f4f5f6,#5f6b78';
      rows.push(
        `#Symbol Text=${name} X=${x + at * (width + 8)} Y=${y + SHEET.caption} DX=${width} DY=${height} Backcolor=${fill} VarValue=${state}`,
      );
    }
    [x, bottom] = [x + Math.ceil(room) + SHEET.gap, Math.max(bottom, y + SHEET.caption + height)];
  }
  const size = { width: SHEET.width, height: bottom + MARGIN };
  const page = `#Page=sheet X=0 Y=0 DX=${size.width} DY=${size.height} Backcolor=${GROUND}`;
  const text = ['[Project]', page, ...rows, '[UserVar] Name Value', '/off Value=0', '/on Value=1', '/level Value=60'];
  const compiled = compileProject(parseText(text.join('\n'), 'symbols.pw'));
  const painter = new SvgPainter(() => 'missing');
  for (const sheet of compiled.pages.map(({ root }) => designView(root, compiled))) {
    paintShown(painter, sheet);
    for (const port of portsOf(sheet))
      painter.rect({ x: port.x - 1.5, y: port.y - 1.5, width: 3, height: 3 }, { fill: '#2563eb', radius: 1.5 });
  }
  return painter.document(size);
}
