import { cellColor } from '#shared/atvise/colors.ts';
import { type Font, MAX_FONT_SIZE } from '#shared/paint/font.ts';
import { atOrigin } from '#shared/paint/geometry.ts';
import type { Cells, Column } from '#shared/project/columns.ts';
import { PRINTF_CONVERSION } from '#shared/scripts/formatting.ts';
import { clamp, parseNumber } from '#shared/text/numbers.ts';
import { type ActionContext, lockOptions } from './action-cells.ts';
import type { ReadAction } from './exported/actions.ts';
import type { Settings } from './exported/looks.ts';
import type { ExportedObject } from './exported/objects.ts';
import { idOf, textIn } from './exported/plate.ts';
import { LABEL } from './labels.ts';
import { optionList, type Placed } from './rows.ts';
import type { Element } from './svg/element.ts';
import { boxUnder } from './svg/matrix.ts';
import { ADDRESS, type Conversion, listItem, WORDS } from './svg/placeholders.ts';

const CONSTANTS: Readonly<Record<string, string>> = { true: '1', false: '0', NotVar: 'NotVar' };

/** An argument that is no number must not turn into another action. */
const NUMBER: Conversion = {
  id: 'number',
  convert: (text) => (Object.hasOwn(CONSTANTS, text) ? `${CONSTANTS[text]}` : `${parseNumber(text) ?? 'NaN'}`),
};

/** The width of our formats counts only what stands left of the point. */
const FORMAT: Conversion = {
  id: 'printf',
  free: true,
  convert: (text) =>
    WORDS.convert(text).replace(PRINTF_CONVERSION, (all, flags, width, decimals, type) =>
      type === 'f' && Number(decimals) > 0 && Number(width) > Number(decimals) + 1
        ? `%${flags}${width - decimals - 1}.${decimals}f`
        : all,
    ),
};

export interface CellContext extends ActionContext {
  fontNamed(font: Font): string;
}

/** The one row that an exported object was. `element` is its group, as it is placed. */
export function placedOf(object: ExportedObject, element: Element, context: CellContext): Placed {
  const { type, plate, look, locks, input, variable, low, high } = object;
  const { placeholders } = context;
  const colorOf = (part: Element | undefined, settings: Settings, column: Column, prefix = ''): string => {
    const role = part === plate.line ? 'Stroke' : 'Fill';
    const drawn = part?.drawing.open(part.own(role.toLowerCase()) ?? 'none') ?? 'none';
    const opacity = part?.number(`${role.toLowerCase()}-opacity`, 1) ?? 1;
    const convert = (color: string): string => prefix + (cellColor(color, opacity) ?? 'transparent');
    return placeholders.cell(column, [settings.get(`set${role} ${idOf(part)}`) ?? drawn], {
      id: `paint ${prefix}${opacity}`,
      convert,
    });
  };
  const ink = plate.bar ?? plate.texts[0] ?? plate.line;
  const forStates = (cell: (settings: Settings) => string): string => {
    const all = look.states.map(cell);
    return (new Set(all).size > 1 ? all : all.slice(0, 1)).join(',');
  };
  const captionOf = (settings: Settings): string => {
    const lines = plate.texts.map((text) => settings.get(`setText ${idOf(text)}`) ?? textIn(text));
    const caption = placeholders.cell('Text', [lines.filter(Boolean).join('\n')], LABEL);
    return type === 'Signal' && variable === undefined ? caption : listItem(caption, LABEL);
  };
  const beyond = (settings: Settings | undefined, column: Column): string =>
    Object.entries({ Color: ink, Backcolor: plate.background })
      .filter(([, part]) => {
        const key = `setFill ${idOf(part)}`;
        return settings && settings.get(key) !== look.states[0]?.get(key);
      })
      .map(([name, part]) => colorOf(part, settings ?? new Map(), column, `${name}=`))
      .join('&');
  const actionOf = (action: ReadAction): string => {
    if (action.kind !== 'write') return action.kind === 'word' ? action.word : context.linkCell(action.link);
    const { address, operator, operand } = action;
    const target = address === variable ? '' : `:${placeholders.cell('Action', [address], ADDRESS)}`;
    return `SetVar${target}${operator}${operator && placeholders.cell('Action', [operand], NUMBER)}`;
  };
  const limit = (column: Column, text: string | undefined): string =>
    text === undefined ? '' : placeholders.cell(column, [text], NUMBER);
  const [across, , , down] = element.matrix;
  const size = clamp(Math.round(plate.font.size * Math.min(across, down)), 1, MAX_FONT_SIZE);
  const isFlag =
    input.momentary?.isFlag ??
    input.actions.some((one) => one.kind === 'write' && one.address === variable && one.isFlag);
  const isBare = !ink && !plate.background && plate.border === '';
  const cells: Partial<Cells> = {
    Text:
      look.format !== undefined
        ? placeholders.cell('Text', [look.format], FORMAT)
        : type === 'Switch'
          ? look.states.map(captionOf).join(',')
          : forStates(captionOf),
    Font: context.fontNamed({ ...plate.font, size }),
    Color: ink ? forStates((settings) => colorOf(ink, settings, 'Color')) : 'black',
    Backcolor: plate.background
      ? forStates((settings) => colorOf(plate.background, settings, 'Backcolor'))
      : 'transparent',
    Format: type === 'Button' && isBare ? 'Invisible' : plate.border && `Border=${plate.border}`,
    Action: input.actions.map(actionOf).filter(Boolean).join('&'),
    Limit1: limit('Limit1', low ?? (type === 'Signal' && look.isCapped ? '0' : undefined)),
    Limit2: limit('Limit2', high),
    ActionLimit1: beyond(look.below?.settings, 'ActionLimit1'),
    ActionLimit2: beyond(look.above?.settings, 'ActionLimit2'),
    VarValue: variable === undefined ? '' : placeholders.cell('VarValue', [variable], ADDRESS),
    VarType: isFlag ? 'BOOL' : '',
    VarState: locks.state ? placeholders.cell('VarState', [locks.state.address], ADDRESS) : '',
    Option: optionList(
      look.bar ? `Fill=${look.bar.fill}` : plate.alignment !== 'Center' && `Pos=${plate.alignment}`,
      look.isTab && 'Tab',
      input.momentary && 'Momentary',
      locks.state?.isInverted && 'VarStateOnOffInverted',
      look.variable !== undefined && !plate.hasMark && 'StatusMonitoring=no',
      lockOptions(placeholders, locks.right, locks.activation?.address, locks.activation?.value),
    ),
  };
  return { type, box: boxUnder(element.matrix, atOrigin(plate.size)), cells };
}
