import type { Color } from '../paint/color.ts';
import type { Font } from '../paint/font.ts';
import type { Size } from '../paint/geometry.ts';
import type { Painter } from '../paint/painter.ts';
import type { Cells } from '../project/columns.ts';
import type { Operand, VariableRef } from '../values/operand.ts';
import type { Value } from '../values/value.ts';
import type { ActionList } from './actions.ts';
import type { ColorSource, Localized, Property, ReadContext, ValuesOf } from './property.ts';

/**
 * All that the product knows of one kind of object. `Props` are its properties as read from the row, and `Shape`
 * is what it shows for the values of the moment.
 */
export interface ObjectType<Props = CommonProps, Shape extends Look = Look> {
  /** As in the row, without `#`. */
  readonly name: string;
  /** One line for the palette. */
  readonly help: string;
  readonly properties: Readonly<Record<string, Property>>;
  /** The cells of a new object. A type without them is not in the palette. `{n}` stands for a running number. */
  readonly template?: Partial<Cells>;
  /** The sheet that a new object gets for itself, and names in its Text cell. */
  readonly sheetTemplate?: readonly (readonly string[])[];
  /** Reports what no single property can see. */
  check?(props: Props, context: (property: keyof Props & string) => ReadContext): void;
  /** The value to show in the editor when UserVar gives none. */
  sample?(props: Props, live: Live): Value | undefined;
  show(props: Props, live: Live): Shape;
  /** Paints with the origin at the object's corner, clipped to its size. */
  paint(painter: Painter, size: Size, look: Shape): void;
  /** Painted after the objects that a page or group holds. */
  paintOver?(painter: Painter, size: Size, look: Shape): void;
  /** How it takes a finger, or nothing when it only displays. */
  input?(props: Props): Input | undefined;
}

/** The properties that the runtime itself acts on, for every type that declares them under these names. */
export interface CommonProps {
  readonly value?: VariableRef | undefined;
  readonly limit1?: Operand | undefined;
  readonly limit2?: Operand | undefined;
  readonly belowLimit?: ActionList;
  readonly aboveLimit?: ActionList;
  readonly color?: readonly ColorSource[];
  readonly backcolor?: readonly ColorSource[];
  readonly state?: VariableRef | undefined;
  readonly stateInverted?: boolean;
  readonly level?: number | undefined;
  readonly statusMonitoring?: boolean;
  readonly initAction?: ActionList;
  readonly exitAction?: ActionList;
}

/** The fields of a look that `inspect` reports. A type adds what it needs to paint. */
export interface Look {
  readonly text?: string;
  readonly value?: Value | undefined;
  readonly color?: Color | undefined;
  readonly textColor?: Color;
  readonly backcolor?: Color;
  readonly fill?: number | undefined;
  readonly ranges?: readonly { readonly from: number; readonly to: number; readonly color: Color }[];
  readonly scale?: readonly string[];
  /** The values are good but make no sense together, such as ranges that do not ascend. */
  readonly unusable?: boolean;
}

/** The values of the moment. Whatever is not good reads as `undefined`, and the runtime then marks the object. */
export interface Live {
  /** Of the object's own VarValue. */
  readonly value: Value | undefined;
  /** Limit1 and Limit2; an empty one is the end of the variable's type, if it has one. */
  limits(): readonly [number | undefined, number | undefined];
  readonly pressed: boolean;
  number(operand: Operand | undefined): number | undefined;
  /** The colour for a state; a list that is too short repeats its last. */
  color(sources: readonly ColorSource[], state?: number): Color;
  /** In the current language, with `T{key}` looked up and `|` as a line break. */
  text(text: Localized<string>): string;
  texts(texts: Localized<readonly string[]>): string[];
  font(font: Localized<Font>): Font;
}

export interface Input {
  press?(operation: Operation): void;
  /** The finger was lifted on the object. */
  tap?(operation: Operation): void;
}

/** What an operated object can do. */
export interface Operation {
  /** Runs the list's entry for the current value. */
  run(actions: ActionList): void;
  /** Writes one value now, and the other when the press is over, however it ends. */
  hold(pressed: Value, released: Value): void;
}

/** Checks a type against its own properties and look, then lets it stand in the registry beside the others. */
export function defineObject<Properties extends Record<string, Property>, Shape extends Look>(
  type: Omit<ObjectType<ValuesOf<Properties>, Shape>, 'properties'> & { readonly properties: Properties },
): ObjectType {
  return type as unknown as ObjectType;
}
