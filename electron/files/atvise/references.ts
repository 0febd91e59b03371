import { CONTROLS, type Control, VENDOR_LIBRARY } from '#shared/atvise/controls.ts';
import { parseFlag } from '#shared/text/options.ts';
import { controlCells } from './control-cells.ts';
import { argumentsIn, boxOf, frameOf } from './frames.ts';
import { type Groups, STATE_PARAMETER } from './groups.ts';
import { addressOf, type Library } from './library.ts';
import type { Placed } from './rows.ts';
import { type Element, sizeOf } from './svg/element.ts';
import { isQuarterTurn, isUpright, scale } from './svg/matrix.ts';
import { button, type WidgetContext, widgetAt, widgetNameOf } from './widgets.ts';

interface Context extends Omit<WidgetContext, 'given'> {
  readonly library: Library;
  readonly groups: Groups;
  /** The variable that hides it, for an instance. */
  stateOf(): string | undefined;
  /** A script listens to it. */
  readonly isPressed: boolean;
}

const UNKNOWN_SIZE = { width: 80, height: 30 };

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
  return { type: control.type.name, box: boxOf(element, named.native), cells };
}

/** An instance, or why there is none. A frame that no page fills shows its first display. */
async function instanceOf(element: Element, context: Context): Promise<Placed | string> {
  const { library, groups, placeholders } = context;
  const frame = frameOf(element);
  const file = library.displayAt(frame ? element.drawing.closed(frame.display) : addressOf(element));
  if (typeof file === 'string') return file;
  const obstacle = groups.obstacleTo(file);
  if (obstacle) return obstacle;
  const native = sizeOf(library.drawingOf(file));
  const outer = boxOf(element, native);
  const [across, down] = [outer.width / native.width || 1, outer.height / native.height || 1];
  const fit = Math.min(1, across, down);
  const group = await groups.of(file, { zoom: frame ? scale(fit, fit) : scale(across, down), isLayer: false });
  if (!isUpright(element.matrix)) context.lose('it is set upright');
  if (frame) context.lose('a frame that is hidden at times, or lies in an object display, keeps its first display');
  const state = context.stateOf();
  const passed = new Map([
    ...(frame?.given ?? argumentsIn(element)),
    ...(state ? [[STATE_PARAMETER, state] as const] : []),
  ]);
  const cells = groups.argumentsOf(group, passed, placeholders);
  return { type: `Group=${group.name}`, box: frame ? { ...outer, ...group.size } : outer, cells };
}

/** The control, object or group that a nested `svg` stands for, if we have one. */
export async function referenceOf(element: Element, context: Context): Promise<Placed | undefined> {
  // Most only undo the scaling of text, which a control here does not have.
  const overwritten = element.children.flatMap(({ node }) =>
    node.name === 'atv:overwrite' ? [...node.attributes.keys()] : [],
  );
  if (overwritten.some((name) => !/^(id|transform|x|y)$/.test(name)))
    context.lose('what atv:overwrite changes inside it is left out');
  const address = addressOf(element);
  const [style = '', ...rest] = address.startsWith(VENDOR_LIBRARY)
    ? address.slice(VENDOR_LIBRARY.length).split('.')
    : [];
  const named = CONTROLS.find(({ widget }) => widget === rest.at(-1));
  if (named) return controlOf(element, named, style, context);
  const [widget, given, box] = [widgetAt(address), argumentsIn(element), boxOf(element, UNKNOWN_SIZE)];
  if (widget) {
    if (widgetNameOf(address) === 'button' && !context.isPressed)
      context.lose('a button has no action, as no script of its display gives it one');
    return { ...widget({ ...context, given }), box };
  }
  const instance = await instanceOf(element, context);
  if (typeof instance !== 'string') return instance;
  const name = address.replace(VENDOR_LIBRARY, '');
  if (!context.isPressed) return void context.lose(`${name} is left out: ${instance}`);
  context.lose(`${name} is shown as a button: ${instance}`);
  return { ...button({ ...context, given }, name.slice(name.lastIndexOf('.') + 1)), box };
}
