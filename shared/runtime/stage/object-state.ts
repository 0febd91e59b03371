import { withoutAlpha } from '../../paint/color.ts';
import type { Value } from '../../values/value.ts';
import type { LiveObject } from './live-object.ts';

/** One object as the runtime shows it. `inspect --json` prints these, so the fields are a promise. */
export interface ObjectState {
  readonly object: string;
  readonly type: string;
  /** On its page. */
  readonly box: readonly [x: number, y: number, width: number, height: number];
  readonly visible: boolean;
  readonly enabled: boolean;
  readonly blink: number;
  readonly text?: string | undefined;
  /** Absent while it is not good. */
  readonly value?: Value | undefined;
  readonly on?: boolean | undefined;
  readonly color?: string | undefined;
  readonly textColor?: string | undefined;
  readonly backcolor?: string | undefined;
  readonly fill?: number | undefined;
  readonly ranges?: readonly { readonly from: number; readonly to: number; readonly color: string }[] | undefined;
  readonly scale?: readonly string[] | undefined;
  readonly indication: 'none' | 'status' | 'alarm';
}

/** The objects of a page in drawing order, each group before what it holds. */
export function objectStates(root: LiveObject): ObjectState[] {
  return root.all().slice(1).map(stateOf);
}

function blinkOf(object: LiveObject | undefined): number {
  return object ? object.blink || blinkOf(object.parent) : 0;
}

/** As of the last `Damage.refresh`. */
export function stateOf(object: LiveObject): ObjectState {
  const { node, look, screenBox, root, mark } = object;
  return {
    object: node.address,
    type: node.typeName,
    box: [screenBox.x - root.box.x, screenBox.y - root.box.y, screenBox.width, screenBox.height],
    visible: object.isVisible && !look.hidden,
    enabled: object.isEnabled && !look.hidden,
    blink: blinkOf(object),
    text: look.text,
    value: look.value,
    on: look.on,
    color: look.color && withoutAlpha(look.color),
    textColor: look.textColor && withoutAlpha(look.textColor),
    backcolor: look.backcolor && withoutAlpha(look.backcolor),
    fill: look.fill,
    ranges: look.ranges?.map(({ from, to, color }) => ({ from, to, color: withoutAlpha(color) })),
    scale: look.scale,
    indication: !mark ? 'none' : mark.kind === 'alarm' ? 'alarm' : 'status',
  };
}
