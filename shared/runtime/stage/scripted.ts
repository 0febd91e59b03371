import type { SceneNode } from '../../compile/scene.ts';
import type { Live, Look } from '../../objects/kit/object-type.ts';
import type { CommonProps } from '../../objects/kit/property-values.ts';
import { type Color, TRANSPARENT } from '../../paint/color.ts';
import { type Box, middleOf, type Point } from '../../paint/geometry.ts';
import { mapped, matrixOf } from '../../paint/matrix.ts';
import { parseNumber } from '../../text/numbers.ts';

export type PressEvent = 'mousedown' | 'mouseup' | 'click';

/** What display scripts have made of an object. */
export interface Scripted extends Partial<Box> {
  readonly fill?: Color;
  readonly stroke?: Color;
  readonly strokeWidth?: number;
  readonly text?: string;
  readonly hidden?: boolean;
  /** In hertz. */
  readonly blink?: number;
  readonly moveX?: number;
  readonly moveY?: number;
  readonly scaleX?: number;
  readonly scaleY?: number;
  readonly rotation?: number;
  /** What it is scaled and turned about, in its container. Without one, its middle. */
  readonly origin?: Point | undefined;
  /** Some of this comes from a value that is not good. */
  readonly doubtful?: boolean;
  /** Whether it is shown comes from such a value. */
  readonly disabled?: boolean;
  readonly listeners?: readonly { readonly event: PressEvent; call(): void }[];
}

/** The later one counts, but either can hide, disable or mark the object. */
export function mergeScripted(first: Scripted, later: Scripted): Scripted {
  return {
    ...first,
    ...later,
    hidden: Boolean(first.hidden || later.hidden),
    doubtful: Boolean(first.doubtful || later.doubtful),
    disabled: Boolean(first.disabled || later.disabled),
    listeners: [...(first.listeners ?? []), ...(later.listeners ?? [])],
  };
}

export function scriptedBox(box: Box, scripted: Scripted): Box {
  const { x = box.x, y = box.y, width = box.width, height = box.height } = scripted;
  const { moveX = 0, moveY = 0, scaleX = 1, scaleY = 1, rotation = 0, origin = middleOf(box) } = scripted;
  const middle = middleOf({ x, y, width, height });
  const scaled = { x: origin.x + (middle.x - origin.x) * scaleX, y: origin.y + (middle.y - origin.y) * scaleY };
  const turned = mapped(matrixOf({ degrees: rotation, flip: undefined }, origin), scaled);
  const [across, down] = [Math.max(0, width) * Math.abs(scaleX), Math.max(0, height) * Math.abs(scaleY)];
  return {
    x: Math.round(turned.x - across / 2 + moveX),
    y: Math.round(turned.y - down / 2 + moveY),
    width: Math.round(across),
    height: Math.round(down),
  };
}

/** As in SVG, the fill of a bare text or a line is its colour. A group without a background gets none. */
export function filledProperty({ type, props, children }: SceneNode): 'color' | 'backcolor' | undefined {
  if (!props.backcolor) return 'color';
  if (props.backcolor.some((color) => color !== TRANSPARENT)) return 'backcolor';
  if (children.length > 0) return undefined;
  return type.properties.font ? 'color' : 'backcolor';
}

export function scriptedProps(node: SceneNode, props: CommonProps, scripted: Scripted, live: Live): CommonProps {
  const { fill, stroke, strokeWidth, rotation, scaleX = 1, scaleY = 1 } = scripted;
  const filled = filledProperty(node);
  const changed = {
    ...props,
    ...(stroke && { color: [stroke] }),
    ...(fill && filled && { [filled]: [fill] }),
    ...(strokeWidth !== undefined && node.type.tool && { width: strokeWidth }),
    ...(rotation !== undefined && { rotate: { constant: (live.number(props.rotate) ?? 0) + rotation } }),
  };
  if (scaleX === 1 && scaleY === 1) return changed;
  return node.type.stretch?.(changed, { x: Math.abs(scaleX), y: Math.abs(scaleY) }) ?? changed;
}

export function scriptedLook(look: Look, { text }: Scripted, live: Live): Look {
  if (text === undefined || look.text === undefined) return look;
  const holds = parseNumber(text.split(' ')[0] ?? '') === undefined ? 'words' : 'number';
  return { ...look, ...{ text: live.text({ base: text }), literal: true, holds } };
}
