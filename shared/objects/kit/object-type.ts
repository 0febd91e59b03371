import type { Message } from '../../base/message.ts';
import type { Locale } from '../../locale/locale.ts';
import type { Color } from '../../paint/color.ts';
import type { Font } from '../../paint/font.ts';
import type { Box, Point, Size } from '../../paint/geometry.ts';
import type { Outline } from '../../paint/outline.ts';
import type { Painter } from '../../paint/painter.ts';
import type { Cells } from '../../project/columns.ts';
import type { DataType } from '../../values/data-types.ts';
import type { Operand, VariableRef } from '../../values/operand.ts';
import type { Value } from '../../values/value.ts';
import type { ActionList } from './actions.ts';
import type { ObjectAlarms } from './alarm-sheets.ts';
import type { Dialogs } from './dialogs.ts';
import type { Follower, ServerLink } from './follower.ts';
import type { LevelHolder, LoginRules, Panel } from './panel.ts';
import type { ColorSource, Localized, Property, ReadContext, ValuesOf, VerbInfo } from './property.ts';
import type { CommonProps } from './property-values.ts';
import type { ScrollHost, Scrolling } from './scrolling.ts';
import type { SoftKey } from './soft-key.ts';

/**
 * All that the product knows of one kind of object. `Props` are its properties as read from the row, and `Shape`
 * is what it shows for the values of the moment.
 */
export interface ObjectType<Props = CommonProps, Shape extends Look = Look> {
  /** As in the row, without `#`. */
  readonly name: string;
  /** One line for the palette. */
  readonly help: string;
  /** Whose object this is. EPAM unless given. */
  readonly vendor?: 'atvise' | 'Panelwright';
  readonly properties: Readonly<Record<string, Property>>;
  /** The cells of a new object. A type without them is not in the palette. `{n}` stands for a running number. */
  readonly template?: Partial<Cells>;
  /** The sheet that a new object gets for itself, and names in its Text cell. */
  readonly sheetTemplate?: readonly (readonly string[])[];
  /** It works without a sheet, so a new one gets none. */
  readonly sheetIsOptional?: true;
  /** Words that it shows of its own accord. Each is a key that the Text sheet can translate. */
  readonly words?: readonly string[];
  /** Older projects and their tests know its words in English, so it takes a Languages sheet to get ours. */
  readonly staysEnglish?: boolean;
  /** It paints its own look for `live.enabled` being false, so a lock does not hatch it. */
  readonly paintsInactive?: true;
  /** Its row names a definition, whose objects it scrolls. */
  readonly list?: ListKind;
  /** Only the editor draws it, so its place does not matter. */
  readonly isUnseen?: true;
  /** How a tool on the canvas draws it. */
  readonly tool?: DrawingTool;
  /** Its properties in a group that is stretched by these factors. Boxes and fonts are taken care of. */
  stretch?(props: Props, by: Point): Props;
  /** For objects that are drawn with regard to the others of their type in one container. Gives the props that change. */
  meet?(members: readonly { readonly props: Props; readonly box: Box }[]): readonly (Props | undefined)[];
  /** What it is to a screen reader. Without one it is its text. */
  role?(props: Props): Role;
  /** Reports what no single property can see. */
  check?(props: Props, context: (property: keyof Props & string) => ReadContext): void;
  /** What EPAM does with its variable and we do not. No edit can mend that, so it is a note and no warning. */
  caveat?(props: Props): Message | undefined;
  /** The format in which its value is shown, and so typed, in the language of the moment. */
  formatOf?(props: Props, live: Live): string;
  /** For an object that watches a condition in place of limits: it is above them while that holds, and else below. */
  condition?(props: Props): ((live: Live) => boolean | undefined) | undefined;
  /** The value to show in the editor when UserVar gives none. */
  sample?(props: Props, live: Live): Value | undefined;
  /** For an object that keeps more of the server's data than current values. It is then `live.follower`. */
  follow?(link: ServerLink): Follower<Props>;
  /** The variables that it needs the server to log. */
  logged?(props: Props): readonly VariableRef[];
  /** Its follower reads no past values, so the server need not record its variables. */
  readonly needsNoHistory?: true;
  /** Its follower asks the server for values when it needs them, so none is subscribed. */
  readsOnDemand?(props: Props): boolean;
  /** The object that one of its options names. */
  addressee?(props: Props): { readonly family: string; readonly name: string };
  show(props: Props, live: Live): Shape;
  /** Paints with the origin at the object's corner, clipped to its size. */
  paint(painter: Painter, size: Size, look: Shape): void;
  /** Painted after the objects that a page or group holds. */
  paintOver?(painter: Painter, size: Size, look: Shape): void;
  /** How its look follows its variable, for an export that has to say so in a script. Without it, it is exported still. */
  dynamics?(props: Props, live: Live, look: Shape): Dynamics | undefined;
  /** The object of atvise's library that an export can put in its place, with the variables of its curves. */
  libraryObject?(
    props: Props,
    cells: Cells,
  ): { readonly name: string; readonly series?: readonly VariableRef[] } | undefined;
  /** How it takes a finger and keys, or nothing when it only displays. */
  input?(props: Props): Input | undefined;
  /** What actions such as `RecipeList:load` can ask of it, by the verb. */
  readonly verbs?: Readonly<Record<string, Verb<Props>>>;
  /** The name by which `Family:[name].verb` picks it. */
  nameOf?(props: Props): string;
  /** Two with different sheets cannot share that name. */
  readonly isOneOfItsName?: true;
  /** Whether an action without a name means this one, of several that are open. Otherwise the first does. */
  isAddressed?(props: Props, live: Live): boolean;
  /** Whether its input writes its variable without an action that says so. */
  writes?(props: Props): boolean;
  /** The runtime runs its Action though it takes no input, as for a swipe. */
  readonly runsActionUnpressed?: true;
  /** The variables that it writes by itself, as copies of others. */
  copiesTo?(props: Props): readonly VariableRef[];
  /** For the object that covers the screen while nobody uses it. */
  saver?(props: Props, live: Live): SaverSettings;
  /** The trigger `setValue`. */
  setValue?(props: Props, operation: Operation, value: Value): void;
  /** The value that an object without a variable has when its page opens. */
  startValue?(props: Props): Value | undefined;
  /** Its variable can name any text file of the project's folder. */
  readonly valueNamesTextFile?: true;
  /** For an object that defines alarms, which the server then runs. */
  alarmsOf?(props: Props): ObjectAlarms | undefined;
  /** For the object that sets the rules of password levels. */
  passwordRules?(props: Props): PasswordRules;
  /** For such an object whose levels come from the server's users. It runs until the returned function is called. */
  followLogins?(holder: LevelHolder): () => void;
  /** Runs once for a project that has the type on any page, open or not, until the returned function is called. */
  accompany?(panel: Panel): () => void;
}

export type Dynamics =
  /** A look for each of these values, one for any other below 0, and one for the rest. */
  | { readonly kind: 'states'; readonly values: readonly number[] }
  /** Its only text is the value, in the format of `formatOf`. */
  | { readonly kind: 'text' }
  /** It fills the track as far as `look.fill` says. `x` and `y` fill outwards from the middle. */
  | { readonly kind: 'level'; readonly track: Box; readonly towards: 'up' | 'down' | 'left' | 'right' | 'x' | 'y' };

/** All that a simple input does, for an export that has to do the same in a script. */
export interface PlainInput {
  readonly actions: ActionList;
  /** It writes 1 while it is held, and then 0. */
  readonly isMomentary?: boolean;
  /** Its own steps run round between these two values. */
  cycle?(live: Live): readonly [number, number];
}

export interface Verb<Props> extends VerbInfo {
  /**
   * The operation is on the addressed object. `false` stops the actions that follow; after a dialog, they wait for its
   * answer. After a promise, they run only if it gives `true`.
   */
  run(props: Props, operation: Operation, argument: string): unknown;
  /** For a limit action: the value has come back within the limit. */
  end?(props: Props, live: Live, argument: string): void;
  /** The variables that it may write. */
  writes?(props: Props): readonly VariableRef[];
}

export interface SaverSettings {
  /** In milliseconds without input. Nothing while it must not cover the screen. */
  readonly delay: number | undefined;
  /** From 0 to 1. */
  readonly brightness: number;
  /** Texts and images. */
  readonly entries: readonly string[];
  /** The entry wanders instead of jumping. */
  readonly moves: boolean;
  readonly font: Font;
  readonly color: Color;
  readonly backcolor: Color;
  /** With any, each touch shows the next entry, and the one after the last runs them. */
  readonly actions: ActionList[number];
}

export interface ListKind {
  /** The type of the definition's own row. */
  readonly definition: ObjectType;
  /** The list's properties, from those of its own row and of its definition's. */
  propsOf(own: CommonProps, defined: CommonProps, content: ListContent): CommonProps;
  start(host: ScrollHost): Scrolling;
}

export interface ListContent {
  readonly boxes: readonly Box[];
  /** The definition's DX and DY, with 0 for an empty one. */
  readonly stated: Size;
  /** Of a stretched group around it. The boxes have it already. */
  readonly scale: Point | undefined;
}

export interface DrawingTool {
  readonly key: string;
  /** A drag spans a `box` or a `line`, and clicks set the corners of a `polygon` or a `pipe`. A pipe's ends hold on to ports. */
  readonly gesture: 'box' | 'line' | 'polygon' | 'pipe';
}

export type Role =
  'button' | 'switch' | 'radio' | 'slider' | 'meter' | 'textbox' | 'combobox' | 'document' | 'group' | 'img' | 'none';

export interface PasswordRules extends LoginRules {
  readonly whenLocked: 'disabled' | 'hidden' | { readonly page: string };
  readonly master: string;
  readonly bitwise: boolean;
  readonly keepLevel: boolean;
  /** In minutes. */
  readonly timeout: Operand | undefined;
}

/** The fields of a look that `inspect` and screen readers are told. A type adds what it needs to paint. */
export interface Look {
  readonly text?: string;
  readonly value?: Value | undefined;
  readonly on?: boolean | undefined;
  readonly color?: Color | undefined;
  readonly textColor?: Color;
  readonly backcolor?: Color;
  readonly fill?: number | undefined;
  readonly ranges?: readonly { readonly from: number; readonly to: number; readonly color: Color }[];
  readonly scale?: readonly string[];
  /** What a screen reader gets in place of `text`, where that leaves out what is shown. */
  readonly spoken?: string;
  /** Time alone outdates it after this many milliseconds. */
  readonly lasts?: number | undefined;
  /** Its name, where `text` is a value. */
  readonly label?: string;
  /** The values at which `fill` is 0 and 1. */
  readonly ends?: readonly [number, number] | undefined;
  /** The values are good but make no sense together, such as ranges that do not ascend. */
  readonly unusable?: boolean;
  /** Where the lock goes, if it would hide the state in the top left corner. */
  readonly lockAt?: Point;
  /** Where it really is, if that is not its box. It is then painted and hit there. */
  readonly outline?: Outline | undefined;
  /** The keys inside it, which a screen test presses by their labels. */
  readonly softKeys?: readonly SoftKey[];
  /** In hertz, unless its state or a limit action makes it blink. */
  readonly blink?: number;
  /** Its own value hides it. */
  readonly hidden?: boolean;
}

/** The values of the moment. Whatever is not good reads as `undefined`, and the runtime then marks the object. */
export interface Live {
  /** Of VarValue, else of `setAddress`. An object with neither has the value that it was last given. */
  readonly value: Value | undefined;
  /** Of that variable: VarType, else the one in UserVar. */
  readonly dataType: DataType | undefined;
  /** Where a finger is dragging it, which has not been written yet. */
  readonly dragged: Value | undefined;
  /** What its consistency group holds for its variable. */
  readonly pending: Value | undefined;
  /** How far it is scrolled, in its own units. */
  readonly scroll: number;
  readonly scrollX: number;
  /** The sheet that names the states of its variable, as UserVar spells it. */
  readonly stateSheet: string | undefined;
  /** Its variable takes passwords. */
  readonly secret: boolean;
  readonly size: Size;
  readonly pressed: boolean;
  readonly focused: boolean;
  readonly enabled: boolean;
  /** It is drawn in the editor. */
  readonly editing: boolean;
  /** By `nameKey`; empty for the project's first. */
  readonly language: string;
  /** That language's decimal sign and form of dates, and the player's own phrases in it. */
  readonly locale: Locale;
  /** What the type's `follow` made. The editor has none. */
  readonly follower: Follower | undefined;
  /** What the project says of a variable. */
  describe(variable: VariableRef): { readonly unit: string; readonly description: string } | undefined;
  /** Limit1 and Limit2; an empty one is the end of the variable's type, if it has one. */
  limits(): readonly [number | undefined, number | undefined];
  number(operand: Operand | undefined): number | undefined;
  read(variable: VariableRef): Value | undefined;
  /** The colour for a state; a list that is too short repeats its last. */
  color(sources: readonly ColorSource[], state?: number): Color;
  /** In the current language, with `T{key}` looked up and `|` as a line break. */
  text(text: Localized<string>): string;
  texts(texts: Localized<readonly string[]>): string[];
  font(font: Localized<Font>): Font;
  /** Whether the page of this name is open. Without a name, the start page is meant. */
  isShown(page: string): boolean;
  /** A text file of the project's folder. */
  textFile(name: string): { readonly text: string } | 'loading' | 'missing';
}

/** Points are measured from the object's corner. Enter and Space press and tap an object that is not dragged. */
export interface Input {
  /** Without it, it is exported disabled. */
  readonly plain?: PlainInput;
  press?(operation: Operation, point: Point): void;
  /** The finger has moved, on the object or off it. */
  drag?(operation: Operation, point: Point): void;
  /** The finger was lifted, wherever that was. A press that is cancelled has no drop. */
  drop?(operation: Operation, point: Point): void;
  /** The finger was lifted on the object. */
  tap?(operation: Operation, point: Point): void;
  /** `key` is a `KeyboardEvent.key`. Says whether it took it. */
  key?(operation: Operation, key: string, repeated?: boolean): boolean;
  /** Positive is down. */
  wheel?(operation: Operation, pixels: number): void;
  /** Where a finger must be to drag it to this fraction of its span. */
  pointAt?(fraction: number, live: Live): Point;
  /** For a screen test that selects a row. */
  rows?(live: Live): Rows | undefined;
}

interface Rows {
  readonly texts: readonly string[];
  /** The row that a finger meets there. */
  indexAt(point: Point): number | undefined;
  /** How far to scroll for a row, and where a finger then meets it. */
  reveal(index: number): { readonly scroll: number; readonly point: Point };
}

/** What an operated object can do. */
export interface Operation extends Dialogs<Operation> {
  /** The values now. */
  readonly live: Live;
  /** For work that has waited: the object, and any button that addressed it, can still be operated. */
  isOperable(): boolean;
  /** Where the press began, and how far the object was scrolled then. */
  readonly start: { readonly point: Point; readonly scroll: number; readonly scrollX: number };
  /** Runs the list's entry for the current value. */
  run(actions: ActionList): void;
  /** Writes one value now, and the other when the press is over, however it ends. */
  hold(pressed: Value, released: Value): void;
  /**
   * Gives the object a value: written to `setAddress`, else to VarValue, else only kept. Then fires `valuechanged`.
   * Says whether that was done; a refusal is reported.
   */
  change(value: Value): boolean;
  /**
   * `live.value`, or what this panel has written since, for an input that computes from it. When the value is not good,
   * the refusal is reported.
   */
  current(): Value | undefined;
  /** Reports why nothing is written, in words that follow a colon. */
  refuse(reason: string): void;
  /** Tells the operator that something was not done. */
  report(message: Message): void;
  /** Sets `live.dragged` until the press is over. */
  preview(value: Value): void;
  scrollTo(position: number, sideways?: number): void;
  /** Opens a list to pick from. */
  choose(
    entries: readonly string[],
    selected: number | undefined,
    onChoose: (operation: Operation, index: number) => void,
  ): void;
}

/** Checks a type against its own properties and look, then lets it stand in the registry beside the others. */
export function defineObject<Properties extends Record<string, Property>, Shape extends Look>(
  type: Omit<ObjectType<ValuesOf<Properties>, Shape>, 'properties'> & { readonly properties: Properties },
): ObjectType {
  return type as unknown as ObjectType;
}
