import type { ObjectType } from '../objects/kit/object-type.ts';
import type { Property, Style } from '../objects/kit/property.ts';
import { objectTypeNamed } from '../objects/registry.ts';
import type { Size } from '../paint/geometry.ts';

// How our four controls and atvise's library objects stand to each other. Export and import both read this table.

export const ATVISE_NAMESPACE = 'http://webmi.atvise.com/2007/svgext';
export const VENDOR_LIBRARY = 'SYSTEM.LIBRARY.ATVISE.OBJECTDISPLAYS.';
export const PROJECT_LIBRARY = 'SYSTEM.LIBRARY.PROJECT.OBJECTDISPLAYS.';
export { GLOBALS } from './colors.ts';
/** Where the displays of pages are expected. */
export const PAGE_DISPLAYS = 'AGENT.DISPLAYS.';
/** Of an export, and wherever it stands in an import. */
export const OBJECT_DISPLAY_FOLDER = 'objectdisplays';
/** The `desc` of the start page's display, since files have no order. */
export const START_PAGE_DESC = 'Start page';

type Form =
  | { readonly kind: 'plain' | 'address' | 'words' | 'color' | 'list' }
  | { readonly kind: 'flag'; readonly yes: string; readonly no: string }
  /** A constant goes into the argument itself, a variable into `node`, which supersedes it. */
  | { readonly kind: 'operand'; readonly node: string }
  /** The label for one state of a switch. */
  | { readonly kind: 'label'; readonly state: number }
  /** A drawing of the vendor's library. */
  | { readonly kind: 'symbol'; readonly folder: string };

export interface Link {
  readonly argument: string;
  /** Its key among the type's properties. */
  readonly key: string;
  readonly form: Form;
  /** In the other style the argument means another property. */
  readonly style?: Style;
  /** Another name that an import accepts. */
  readonly alias?: string;
}

/** From `argument` or `argument:key`, separated by spaces. */
function links(form: Form, names: string, more?: Pick<Link, 'style' | 'alias'>): Link[] {
  return names.split(/\s+/).map((pair) => {
    const [argument = '', key = argument] = pair.split(':');
    return { argument, key, form, ...more };
  });
}

const PLAIN: Form = { kind: 'plain' };
const ADDRESS: Form = { kind: 'address' };
const WORDS: Form = { kind: 'words' };
const COLOR: Form = { kind: 'color' };
const YES_NO: Form = { kind: 'flag', yes: 'Yes', no: 'No' };
const TRUE_FALSE: Form = { kind: 'flag', yes: 'true', no: 'false' };
const SYMBOL: Form = { kind: 'symbol', folder: '20x20' };

const EVERY = [
  ...links(ADDRESS, 'base:value'),
  ...links(PLAIN, 'alarm statusTrigger fontFamily elementPosition:menuPosition'),
  ...links(PLAIN, 'elementOffsetX:menuOffsetX elementOffsetY:menuOffsetY clickareaEnlargement:menuClickFrame'),
  ...links(YES_NO, 'statusEnabled:statusMonitoring'),
  ...links(TRUE_FALSE, 'displayAcNotification:accessNotification fadeInAtHover:menuOnHover'),
  ...links(COLOR, 'fontColor:textColor borderColor'),
  ...links({ kind: 'list' }, 'statusIndication alarmIndication'),
];

const LOCKS = [...links(PLAIN, 'right activeValue:activationValue'), ...links(ADDRESS, 'activeNode:activation')];

const GAUGE = [
  ...EVERY,
  ...links(WORDS, 'label unit'),
  ...links({ kind: 'operand', node: 'nodeMin' }, 'min:limit1'),
  ...links({ kind: 'operand', node: 'nodeMax' }, 'max:limit2'),
  ...links({ kind: 'operand', node: 'nodeLowLow' }, 'limitLowLow:lowLow'),
  ...links({ kind: 'operand', node: 'nodeLow' }, 'limitLow:low'),
  ...links({ kind: 'operand', node: 'nodeHigh' }, 'limitHigh:high'),
  ...links({ kind: 'operand', node: 'nodeHighHigh' }, 'limitHighHigh:highHigh'),
  ...links(PLAIN, 'fontSizeValue:valueFontSize fontSizeLabels:labelFontSize fontSizeUnit:unitFontSize'),
  ...links(PLAIN, 'decimalPositions:decimals'),
  ...links(COLOR, 'fillColor fill:textFillColor scaleColor smallScaleColor'),
  ...links(COLOR, 'barColor barColorInactive:inactiveBarColor barColorLimitsOn:inLimitsColor'),
  ...links(COLOR, 'limitLowLowFill:lowLowColor limitLowFill:lowColor'),
  ...links(COLOR, 'limitHighFill:highColor limitHighHighFill:highHighColor'),
  ...links({ kind: 'symbol', folder: 'scales' }, 'scale'),
];

const SLIDER = [
  ...GAUGE,
  ...LOCKS,
  ...links(YES_NO, 'editable'),
  ...links(COLOR, 'symbolColor barColorNotEditable:notEditableBarColor'),
  ...links(COLOR, 'fillColorInactive:inactiveFillColor fillColorNotEditable:notEditableFillColor'),
];

const KEY = [
  ...EVERY,
  ...LOCKS,
  ...links(ADDRESS, 'outputNode:setAddress'),
  ...links(PLAIN, 'fontSize tabIndex tooltip'),
  ...links(COLOR, 'fillColorInactive:inactiveFillColor strokePressed:pressedColor focusStrokeColor:focusColor'),
];

const SWITCH = [
  ...KEY,
  ...links({ kind: 'label', state: 0 }, 'labelOff:labels'),
  ...links({ kind: 'label', state: 1 }, 'labelOn:labels'),
  ...links(PLAIN, 'valueOn:onValue outputValueOn:setOn outputValueOff:setOff'),
  ...links({ kind: 'flag', yes: 'visible', no: 'hidden' }, 'visibilityLabel:showLabel visibilitySymbol:showSymbol'),
  ...links(SYMBOL, 'symbolOn:onSymbol symbolOff:offSymbol'),
  ...links(COLOR, 'symbolColor:offSymbolColor', { style: 'advanced' }),
  ...links(COLOR, 'symbolColor', { style: 'standard' }),
  ...links(COLOR, 'symbolColorOn:onSymbolColor fillOn:onFillColor fillOff:offFillColor extraBorderColor'),
];

const RADIO = [
  ...KEY,
  ...links(WORDS, 'label'),
  ...links(PLAIN, 'radiogroupId:radioGroup value:choice consistencyGroup'),
  ...links(TRUE_FALSE, 'preselected:preselect'),
  ...links(SYMBOL, 'symbol'),
  ...links(COLOR, 'fillColor', { alias: 'fill' }),
  ...links(COLOR, 'symbolColor selectAreaFill:selectAreaColor selectAreaFillPressed:selectAreaPressedColor'),
];

export interface Control {
  readonly type: ObjectType;
  /** The last part of the library object's address. */
  readonly widget: string;
  readonly native: Size;
  readonly links: readonly (Link & { readonly property: Property })[];
  /** The widget that this one is when it lies on its side. */
  readonly turned?: string | undefined;
}

function control(
  name: string,
  widget: string,
  [width, height]: [number, number],
  own: Link[],
  turned?: string,
): Control {
  const type = objectTypeNamed(name);
  if (!type) throw new Error(`There is no #${name}.`);
  const withProperties = own.map((link) => {
    const property = type.properties[link.key];
    if (!property) throw new Error(`#${name} has no property ${link.key}.`);
    return { ...link, property };
  });
  return { type, widget, native: { width, height }, links: withProperties, turned };
}

export const CONTROLS: readonly Control[] = [
  control('BarVertical', 'bar_vertical', [75, 180], GAUGE, 'bar_horizontal'),
  control('BarHorizontal', 'bar_horizontal', [180, 75], GAUGE, 'bar_vertical'),
  control('SliderVertical', 'slider_vertical', [75, 180], SLIDER, 'slider_horizontal'),
  control('SliderHorizontal', 'slider_horizontal', [180, 75], SLIDER, 'slider_vertical'),
  control('ButtonSwitch', 'button_switch', [80, 30], SWITCH),
  control('Radiobutton', 'radiobutton', [160, 30], RADIO),
];

export function linksIn({ links: all }: Control, style: Style): Control['links'] {
  return all.filter((link) => (link.style ?? style) === style);
}

/** Every argument that a link stands for. */
export function argumentsOf({ argument, alias, form }: Link): string[] {
  return [argument, ...(alias ? [alias] : []), ...(form.kind === 'operand' ? [form.node] : [])];
}

export function addressOf({ widget }: Control, style: Style): string {
  return `${VENDOR_LIBRARY}${style === 'standard' ? 'Standard' : 'Advanced'}.${widget}`;
}
