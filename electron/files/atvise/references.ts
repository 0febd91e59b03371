import { CONTROLS, type Control, VENDOR_LIBRARY } from '#shared/atvise/controls.ts';
import { atOrigin, type Box, type Size } from '#shared/paint/geometry.ts';
import type { Cells, Column } from '#shared/project/columns.ts';
import { parseFlag } from '#shared/text/options.ts';
import { controlCells } from './control-cells.ts';
import { type Element, sizeOf } from './element.ts';
import type { Library } from './library.ts';
import { boxUnder, isQuarterTurn, isUpright, scale } from './matrix.ts';
import { filled, listItem, type Placeholders, standIn } from './placeholders.ts';

interface Context {
  readonly library: Library;
  /** Of the display that holds the reference. */
  readonly placeholders: Placeholders;
  lose(what: string): void;
}

interface Placed {
  /** What follows `#` in its row. */
  readonly type: string;
  readonly hasId: boolean;
  readonly box: Box;
  readonly cells: Partial<Cells>;
}

type Given = ReadonlyMap<string, string>;

function argumentsIn({ children, drawing }: Element): Given {
  const around = (parameter: string | undefined): string => (parameter ? standIn(parameter) : '');
  return new Map(
    children
      .filter(({ node }) => node.name === 'atv:argument')
      .map(({ node: { attributes } }) => [
        attributes.get('name') ?? '',
        around(attributes.get('prefix')) +
          drawing.open(attributes.get('value') ?? '') +
          around(attributes.get('postfix')),
      ]),
  );
}

/** Its x and y are in the matrix already. */
function boxOf(element: Element, native: Size): Box {
  const size = { width: element.number('width', native.width), height: element.number('height', native.height) };
  return boxUnder(element.matrix, atOrigin(size));
}

function controlOf(element: Element, named: Control, style: string, { placeholders, lose }: Context): Placed {
  const given = argumentsIn(element);
  const isLying =
    named.widget.endsWith('vertical') && parseFlag(element.drawing.closed(given.get('horizontalMode') ?? ''));
  const turned =
    isLying || isQuarterTurn(element.matrix) ? CONTROLS.find(({ widget }) => widget === named.turned) : undefined;
  if (!turned && !isUpright(element.matrix)) lose('it is set upright');
  if (style !== 'Advanced' && style !== 'Standard') lose(`the style ${style} is shown as Advanced`);
  const control = turned ?? named;
  const cells = controlCells(control, style === 'Standard' ? 'standard' : 'advanced', given, placeholders, lose);
  return { type: control.type.name, hasId: true, box: boxOf(element, named.native), cells };
}

async function instanceOf(element: Element, address: string, context: Context): Promise<Placed | undefined> {
  const group = await context.library.groupAt(address, (native) => {
    const box = boxOf(element, native);
    return scale(box.width / native.width, box.height / native.height);
  });
  if (typeof group === 'string') {
    context.lose(`${address} is left out: ${group}`);
    return undefined;
  }
  if (!isUpright(element.matrix)) context.lose('it is set upright');
  const given = new Map([...group.drawing.defaults, ...argumentsIn(element)]);
  const lists = new Map<Column, string[]>();
  for (const { column, inputs, conversion } of group.slots) {
    const passed = inputs.map((text) => filled(text, (name) => given.get(name) ?? ''));
    const item = listItem(context.placeholders.cell(column, passed, conversion), conversion);
    lists.set(column, [...(lists.get(column) ?? []), item]);
  }
  const cells = Object.fromEntries([...lists].map(([column, items]) => [column, items.join(',').replace(/,+$/, '')]));
  return { type: `Group=${group.name}`, hasId: false, box: boxOf(element, sizeOf(group.drawing)), cells };
}

/** The control or group that a nested `svg` stands for, if we have one. */
export async function referenceOf(element: Element, context: Context): Promise<Placed | undefined> {
  // Most only undo the scaling of text, which a control here does not have.
  const overwritten = element.children.flatMap(({ node }) =>
    node.name === 'atv:overwrite' ? [...node.attributes.keys()] : [],
  );
  if (overwritten.some((name) => !/^(id|transform|x|y)$/.test(name)))
    context.lose('what atv:overwrite changes inside it is left out');
  const address = element.drawing.closed(element.own('href') ?? '').trim();
  const [style = '', ...rest] = address.startsWith(VENDOR_LIBRARY)
    ? address.slice(VENDOR_LIBRARY.length).split('.')
    : [];
  const named = CONTROLS.find(({ widget }) => widget === rest.at(-1));
  return named ? controlOf(element, named, style, context) : instanceOf(element, address, context);
}
