import { compileProject } from '#shared/compile/compile.ts';
import { startPageOf } from '#shared/compile/screen.ts';
import { addObject } from '#shared/edit/core/create.ts';
import { structureIn } from '#shared/edit/core/edit.ts';
import { setProperty } from '#shared/edit/core/properties.ts';
import { newProject } from '#shared/edit/pages/containers.ts';
import type { ObjectType } from '#shared/objects/kit/object-type.ts';
import { STYLES } from '#shared/objects/kit/property.ts';
import { atOrigin, boundsOf } from '#shared/paint/geometry.ts';
import { SvgPainter } from '#shared/paint/svg-painter.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { paintShown } from '#shared/runtime/stage/paint-shown.ts';

const MARGIN = 12;
const GROUND = '#e6e9eb';

/** A new object of the type as SVG; an atvise control in each of its styles. */
export function pictureOf(type: ObjectType): string {
  let project = newProject();
  const page = startPageOf(structureIn(project))?.head.row.id ?? '';
  for (const [index, style] of (type.vendor ? STYLES : [undefined]).entries()) {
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
