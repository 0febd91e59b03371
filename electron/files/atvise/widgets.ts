import { cellColor } from '#shared/atvise/colors.ts';
import { VENDOR_LIBRARY } from '#shared/atvise/controls.ts';
import { fontName, MAX_FONT_SIZE } from '#shared/paint/font.ts';
import type { Cells, Column } from '#shared/project/columns.ts';
import { clamp } from '#shared/text/numbers.ts';
import { type ActionContext, lockOptions } from './action-cells.ts';
import { LABEL } from './labels.ts';
import type { Placed } from './rows.ts';
import { ADDRESS, isOpen, listItem } from './svg/placeholders.ts';

// The objects of atvise's library that we have something like, besides the four controls.

export interface WidgetContext extends ActionContext {
  readonly given: ReadonlyMap<string, string>;
  /** Adds a sheet with these keys and values, and gives its name. */
  sheetNamed(stem: string, rows: readonly (readonly string[])[]): string;
  /** The action that opens the list of all pages. */
  menuAction(): string;
  lose(what: string, detail?: string): void;
}

type Widget = (context: WidgetContext) => Omit<Placed, 'box'>;

const MAX_CURVES = 8;

function lookOf({ given, placeholders }: WidgetContext, backcolor: string): Partial<Cells> {
  const color = (column: Column, name: string, usual: string): string =>
    placeholders.cell(column, [given.get(name) ?? ''], {
      id: `color ${usual}`,
      convert: (text) => cellColor(text) ?? usual,
    });
  const convert = (text: string): string =>
    fontName({
      family: 'Arial',
      size: clamp(Number.parseFloat(text) || 12, 1, MAX_FONT_SIZE),
      bold: false,
      italic: false,
    });
  return {
    Font: placeholders.cell('Font', [given.get('fontSize') ?? ''], { id: 'font', convert }),
    Color: color('Color', 'fontColor', 'black'),
    Backcolor: color('Backcolor', 'fillColor', backcolor),
  };
}

/** It also stands in for any other object that is pressed and that we lack. */
export function button(context: WidgetContext, label = ''): ReturnType<Widget> {
  const { given, placeholders } = context;
  const Text = listItem(placeholders.cell('Text', [given.get('label') ?? label], LABEL), LABEL);
  const Option = lockOptions(placeholders, given.get('right'), given.get('activeNode'), given.get('activeValue'));
  return { type: 'Button', cells: { Text, ...lookOf(context, '#e6e8ea'), Format: 'Border=Button', Option } };
}

/** With an argument that names a display it opens that, and else the list of all pages. */
function navigation(context: WidgetContext): ReturnType<Widget> {
  const { given, linkCell, menuAction } = context;
  const [display, base] = [given.get('display'), given.get('base')];
  const frame = given.get('frameName') ?? given.get('frame') ?? '';
  const { type, cells } = button(context, display ? display.slice(display.lastIndexOf('.') + 1) : 'Pages');
  const Action = display ? linkCell({ display, frame, args: base ? [['base', base]] : [] }) : menuAction();
  return { type, cells: { ...cells, Action } };
}

function chart(context: WidgetContext): ReturnType<Widget> {
  const { given, placeholders, sheetNamed, lose } = context;
  const series = [...given.keys()]
    .flatMap((name) => (given.get(name) && /^(series\d+)series_address$/.exec(name)?.[1]) || [])
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  if (series.length > MAX_CURVES) lose(`a trend shows the first ${MAX_CURVES} series`);
  const shown = series.slice(0, MAX_CURVES);
  const settings = shown.flatMap((one, index) => {
    const [color = '', name = ''] = ['color', 'name'].map((key) => given.get(`${one}series_${key}`));
    // A sheet takes no parameters.
    return [
      [`#Color${index + 1}`, cellColor(color) ?? ''],
      [`#Name${index + 1}`, isOpen(name) ? '' : name],
    ].filter(([, value]) => value !== '');
  });
  const variables = shown.map((one) =>
    placeholders.cell('VarValue', [given.get(`${one}series_address`) ?? ''], ADDRESS),
  );
  const cells = {
    ...lookOf(context, 'white'),
    Text: settings.length > 0 ? sheetNamed('Trend', settings) : '',
    VarValue: variables.map((variable) => listItem(variable, ADDRESS)).join(','),
    Format: 'Border=R1',
  };
  return { type: 'Trend', cells };
}

const clock =
  (Text: string): Widget =>
  (context) => ({
    type: 'Variable',
    cells: { ...lookOf(context, 'transparent'), Text, VarValue: '/S/SYS/Time', VarType: 'DT' },
  });

function alarmList(context: WidgetContext): ReturnType<Widget> {
  const { given, placeholders } = context;
  const Option = lockOptions(placeholders, given.get('right'));
  return { type: 'AlarmList', cells: { ...lookOf(context, 'white'), Format: 'Border=R1', Option } };
}

const WIDGETS: ReadonlyMap<string, Widget> = new Map([
  ['button', (context: WidgetContext) => button(context)],
  ['navigation', navigation],
  ['highcharts', chart],
  ['alarmlist', alarmList],
  ['time', clock('%[HH:MM:SS]DT')],
  ['date', clock('%[dd.mm.yyyy]DT')],
]);

/** The last part of the address of an object of atvise's library. */
export function widgetNameOf(address: string): string | undefined {
  return address.startsWith(VENDOR_LIBRARY) ? address.slice(address.lastIndexOf('.') + 1).toLowerCase() : undefined;
}

export function widgetAt(address: string): Widget | undefined {
  return WIDGETS.get(widgetNameOf(address) ?? '');
}
