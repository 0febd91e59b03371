import { cellColor } from '../../atvise/colors.ts';
import { nameKey } from '../../base/name-key.ts';
import { type Color, parseColor } from '../../paint/color.ts';
import { boundsOf, middleOf, type Point } from '../../paint/geometry.ts';
import { callbackArgument, textArgument, textsArgument } from '../../scripts/arguments.ts';
import type { ScriptApi } from '../../scripts/sandbox.ts';
import { clamp } from '../../text/numbers.ts';
import type { LiveObject } from '../stage/live-object.ts';
import { filledProperty, type PressEvent, type Scripted } from '../stage/scripted.ts';
import type { Stage } from '../stage/stage.ts';
import type { DrawnState } from './drawn-state.ts';
import type { ObjectIds } from './object-ids.ts';
import type { RunParts } from './parts.ts';
import type { Cause } from './quality.ts';

const BLINK_HERTZ = 1;
const MAX_NUMBER = 32_767;
const MAX_TEXT_LENGTH = 2000;

/** A touch is reported as a press, as a browser does. */
const PRESS_EVENTS: Readonly<Record<string, PressEvent>> = {
  click: 'click',
  mousedown: 'mousedown',
  mouseup: 'mouseup',
  touchstart: 'mousedown',
  touchend: 'mouseup',
  pointerdown: 'mousedown',
  pointerup: 'mouseup',
};
/** A press that ends in one of these has its `mouseup` all the same. */
const ENDINGS = /^(pointer|touch)(leave|cancel)$/;

/** The third argument of `alias`. */
interface Placing {
  /** From the corner of the first object. */
  readonly origin?: Point;
  /** The pixels in one of the script's units. */
  readonly scale?: Point;
}

export interface GfxParts {
  readonly stage: Stage;
  readonly ids: ObjectIds;
  readonly drawn: DrawnState;
  cause(): Cause;
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function pointIn(given: unknown): Point | undefined {
  return isObject(given) && typeof given.x === 'number' && typeof given.y === 'number'
    ? { x: given.x, y: given.y }
    : undefined;
}

/** `webMI.gfx`, and the events of objects. */
export function gfxApi(
  { log, meter, sandbox }: RunParts,
  { stage, ids, drawn, cause }: GfxParts,
): { functions: ScriptApi; listen(target: unknown, names: unknown, task: unknown): void } {
  const placings = new Map<string, Placing>();
  const warned = new Set<string>();
  /** By ID and event, the name under which it was first asked for. */
  const spellings = new Map<string, string>();

  function warn(text: string): void {
    if (warned.size < 100 && !warned.has(text)) log.add('warn', text, sandbox().place);
    if (warned.size < 100) warned.add(text);
  }

  function objectsOf(id: string): LiveObject[] {
    const objects = ids.objectsOf(id);
    if (objects.length === 0) warn(`There is no object "${id}" in this ${ids.owner.parent ? 'group' : 'page'}.`);
    return objects;
  }

  const setter =
    (changeFor: (value: unknown, id: string) => Scripted | undefined) =>
    (target: unknown, value: unknown): void => {
      const id = textArgument(target);
      // An empty change still ties the object to the value that it was meant to show.
      if (objectsOf(id).length > 0) drawn.set(id, changeFor(value, id) ?? { doubtful: false }, cause());
    };

  function colorOf(text: unknown): Color | undefined {
    if (typeof text !== 'string') return undefined;
    const { colors } = stage.compiled.scope.definitions;
    const cell = cellColor(text) ?? text;
    const color = colors.get(nameKey(cell))?.color ?? parseColor(cell);
    if (!color) warn(`"${text.slice(0, 40)}" is not a colour.`);
    return color;
  }

  const paint = (field: 'fill' | 'stroke'): ScriptApi[string] =>
    setter((value, id) => {
      const color = colorOf(isObject(value) ? Object.values(value).find((one) => typeof one === 'string') : value);
      const blinks = isObject(value) || drawn.get(id).blink !== undefined;
      return color ? { [field]: color, ...(blinks && { blink: isObject(value) ? BLINK_HERTZ : 0 }) } : undefined;
    });

  function originOf(id: string): Point | undefined {
    const boxes = ids.objectsOf(id).map(({ node }) => node.box);
    const [first, bounds, given] = [boxes[0], boundsOf(boxes), placings.get(id)?.origin];
    return first && given ? { x: first.x + given.x, y: first.y + given.y } : bounds && middleOf(bounds);
  }

  const number = (field: keyof Scripted, axis?: keyof Point): ScriptApi[string] =>
    setter((value, id) => {
      const given = value === null || value === '' ? Number.NaN : Number(value);
      const factor = (axis && placings.get(id)?.scale?.[axis]) ?? 1;
      if (!Number.isFinite(given)) return undefined;
      const amount = field === 'rotation' ? given % 360 : given * factor;
      return { [field]: clamp(amount, -MAX_NUMBER, MAX_NUMBER), origin: originOf(id) };
    });

  const getter =
    (read: (object: LiveObject, id: string) => unknown) =>
    (target: unknown): unknown => {
      const id = textArgument(target);
      const [object] = objectsOf(id);
      stage.damage.refresh();
      return object && read(object, id);
    };
  const length = (field: 'x' | 'y' | 'width' | 'height', axis: keyof Point): ScriptApi[string] =>
    getter(({ node }, id) => (drawn.get(id)[field] ?? node.box[field]) / (placings.get(id)?.scale?.[axis] || 1));

  const functions: ScriptApi = {
    alias(target, addresses, placing) {
      const id = textArgument(target);
      meter.take('subscriptions');
      ids.alias(id, textsArgument([addresses].flat()));
      if (isObject(placing)) placings.set(id, { origin: pointIn(placing.origin), scale: pointIn(placing.scale) });
    },
    setText: setter((value) => ({ text: String(value ?? '').slice(0, MAX_TEXT_LENGTH) })),
    setFill: paint('fill'),
    setStroke: paint('stroke'),
    // As in SVG, null leaves it to what is around the object.
    setVisible: setter((value) => ({ hidden: value !== null && !value, blink: isObject(value) ? BLINK_HERTZ : 0 })),
    setStrokeWidth: number('strokeWidth'),
    setX: number('x', 'x'),
    setY: number('y', 'y'),
    setWidth: number('width', 'x'),
    setHeight: number('height', 'y'),
    setMoveX: number('moveX', 'x'),
    setMoveY: number('moveY', 'y'),
    setScaleX: number('scaleX'),
    setScaleY: number('scaleY'),
    setRotation: number('rotation'),
    getText: getter(({ look }) => look.text),
    getFill: getter(({ node, look }) =>
      filledProperty(node) === 'color' ? (look.textColor ?? look.color) : look.backcolor,
    ),
    getStroke: getter(({ look }) => look.color ?? look.textColor),
    getVisible: getter((object) => !object.isHidden),
    getX: length('x', 'x'),
    getY: length('y', 'y'),
    getWidth: length('width', 'x'),
    getHeight: length('height', 'y'),
  };

  function listen(target: unknown, names: unknown, task: unknown): void {
    const [id, callback] = [textArgument(target), callbackArgument(task)];
    meter.take('subscriptions');
    if (objectsOf(id).length === 0) return;
    for (const name of textsArgument([names].flat())) {
      const type = name.toLowerCase().replace(/^on/, '');
      const event = Object.hasOwn(PRESS_EVENTS, type) ? PRESS_EVENTS[type] : undefined;
      if (!event && !ENDINGS.test(type)) warn(`The event "${name}" never happens here.`);
      // A script that listens to the mouse and to touches must not act twice on one press.
      if (!event || (spellings.get(`${event} ${id}`) ?? type) !== type) continue;
      spellings.set(`${event} ${id}`, type);
      const listener = { event, call: () => callback.call({ type, id, button: 0 }) };
      drawn.set(id, { listeners: [...(drawn.get(id).listeners ?? []), listener] }, 'start');
    }
  }

  return {
    functions: Object.fromEntries(Object.entries(functions).map(([name, task]) => [`webMI.gfx.${name}`, task])),
    listen,
  };
}
