import { atOrigin, type Box, type Size } from '#shared/paint/geometry.ts';
import type { Cells } from '#shared/project/columns.ts';
import { onScreen } from '#shared/runtime/stage/window-place.ts';
import { DisplayReader, type Parts } from './display-reader.ts';
import { LABEL } from './labels.ts';
import { stemOf } from './names.ts';
import type { PagePlan } from './navigation.ts';
import { boxCells, optionList } from './rows.ts';
import { sizeOf } from './svg/element.ts';
import { scale } from './svg/matrix.ts';
import { FREE_TEXT, listItem, Placeholders, standIn } from './svg/placeholders.ts';
import { rootOf, type View } from './views.ts';

type Rows = Partial<Cells>[];

const TITLE_HEIGHT = 32;
const BAR = { Font: 'Arial14.FNT', Color: 'black', Backcolor: '#e6e8ea' };
const MENU_KEY = { width: 180, height: 36 };

/** atvise gives each window a title and a key that closes it. */
function titleBar(title: string, width: number): Rows {
  const key = { x: Math.max(0, width - 40), y: 0, width: 40, height: TITLE_HEIGHT };
  return [
    { Object: '#Signal', Text: LABEL.convert(title), ...boxCells({ ...key, x: 0, width }), ...BAR, Option: 'Pos=Left' },
    { Object: '#Button=closeWindow', Text: '×', ...boxCells(key), ...BAR, Action: '#PagePrev' },
  ];
}

function centred({ width, height }: Size, screen: Size): Box {
  return { x: Math.max(0, (screen.width - width) / 2), y: Math.max(0, (screen.height - height) / 2), width, height };
}

/** The colour of a plain, opaque box that fills the page. As an object it would take each click beside the others. */
function backdropOf(row: Partial<Cells> | undefined, { width, height }: Size): string | undefined {
  const fills = row?.X === '0' && row.Y === '0' && row.DX === `${width}` && row.DY === `${height}`;
  const isPlain =
    fills && /^#Rect\b/.test(row.Object ?? '') && row.Option === 'Width=0' && !row.Action && !row.VarState;
  return isPlain ? row.Backcolor?.match(/^#[\da-f]{6}$/)?.[0] : undefined;
}

/** Lets a script's `openDisplay` find the page, and only for these arguments. */
function identityOf({ name, view, address }: PagePlan, { library, navigation }: Parts): string[] {
  const { parameters } = library.drawingOf(view.file);
  const shows = address ?? stemOf(view.file);
  if (parameters.length === 0 && `.${shows}`.endsWith(`.${name}`)) return [];
  const values = parameters.map((key) => [key, navigation.closed(standIn(key), view)]);
  const defaults = parameters.filter((key) => !view.args.has(key)).join(';');
  return [['shows', shows], ...values, ...(defaults ? [['defaults', defaults]] : [])].map(
    ([key, value = '']) => `${key}=${listItem(FREE_TEXT.convert(value), FREE_TEXT)}`,
  );
}

/** The display that a page is named after has its objects on it, unless it has arguments. All its other layers are instances. */
export async function pageRows(page: PagePlan, parts: Parts, shown: (view: View) => void): Promise<Rows> {
  const { library, navigation, groups } = parts;
  const { view, name, address } = page;
  const [root, { screen }] = [rootOf(view), navigation];
  const drawing = library.drawingOf(root.file);
  const size = sizeOf(drawing);
  const hasBar = root.window !== undefined && !drawing.scripts.some(({ text }) => text.includes('closeWindow'));
  const top = hasBar ? TITLE_HEIGHT : 0;
  const places = new Map<View, { readonly x: number; readonly y: number; readonly zoom: number }>();
  const rows: Rows = [];
  let [script, startsPlain] = ['', true];
  for (const layer of navigation.layersOf(view)) {
    const native = sizeOf(library.drawingOf(layer.file));
    const { frame, host } = layer.within ?? {};
    const outer = (host && places.get(host)) ?? { x: 0, y: top, zoom: 1 };
    const fit = frame ? Math.min(1, frame.box.width / native.width, frame.box.height / native.height) : 1;
    const [x, y] = [outer.x + (frame?.box.x ?? 0) * outer.zoom, outer.y + (frame?.box.y ?? 0) * outer.zoom];
    const zoom = outer.zoom * (fit || 1);
    const options = { zoom: scale(zoom, zoom), isLayer: navigation.framesOf(layer.file).length > 0 };
    const placeholders = new Placeholders((parameter) => navigation.closed(standIn(parameter), layer));
    places.set(layer, { x, y, zoom });
    navigation.current = { page, layer };
    shown(layer);
    if (layer === view && view.args.size === 0) {
      const reading = await new DisplayReader(parts, layer.file, placeholders, options).read();
      const moved = (cell: string | undefined, by: number): string => `${Number(cell) + Math.round(by)}`;
      for (const row of reading.rows) rows.push({ ...row, X: moved(row.X, x), Y: moved(row.Y, y) });
      ({ option: script, startsPlain } = reading);
    } else {
      const group = await groups.of(layer.file, options);
      const cells = groups.argumentsOf(group, layer.args, placeholders);
      rows.push({ ...cells, Object: `#Group=${group.name}`, ...boxCells({ x, y, ...group.size }) });
    }
  }
  const identity = identityOf(page, parts);
  // The identity has all the parameters that the script's own Query would have.
  const Option =
    identity.length > 0 ? optionList(/Script=[^,]+/.exec(script)?.[0], `Query={${identity.join(',')}}`) : script;
  const backdrop = startsPlain ? backdropOf(rows[0], size) : undefined;
  const { x, y, title = '' } = root.window ?? {};
  const whole = { width: size.width, height: size.height + top };
  const covering = { width: Math.max(size.width, screen.width), height: Math.max(size.height, screen.height) };
  const box = root.window
    ? {
        ...centred(whole, screen),
        ...(x !== undefined && y !== undefined && x + y > 0 && onScreen({ x, y }, whole, screen)),
      }
    : atOrigin(address === undefined ? size : covering);
  return [
    {
      Object: `#Page=${name}`,
      ...boxCells(box),
      Backcolor: backdrop ?? 'white',
      Format: hasBar ? 'Border=R1' : '',
      Option,
    },
    ...rows.slice(backdrop ? 1 : 0),
    ...(hasBar ? titleBar(title || stemOf(root.file), size.width) : []),
  ];
}

/** A window with a key for each page that needs no arguments, in place of atvise's tree of displays. */
export function menuRows(name: string, pages: readonly PagePlan[], screen: Size): Rows {
  const listed = pages.filter(({ view }) => view.args.size === 0 && !rootOf(view).window);
  const lines = Math.max(1, Math.floor((screen.height - TITLE_HEIGHT - 8) / MENU_KEY.height));
  const columns = Math.max(Math.min(Math.ceil(listed.length / lines), Math.floor(screen.width / 100)), 1);
  const count = Math.ceil(listed.length / columns);
  const width = Math.min(MENU_KEY.width, Math.floor((screen.width - 8) / columns));
  const height = Math.max(1, Math.min(MENU_KEY.height, Math.floor((screen.height - TITLE_HEIGHT - 8) / count)));
  const size = { width: columns * width, height: TITLE_HEIGHT + count * height };
  const keys = listed.map((page, index) => ({
    Object: '#Button',
    Text: page.name,
    ...boxCells({ x: Math.floor(index / count) * width, y: TITLE_HEIGHT + (index % count) * height, width, height }),
    ...BAR,
    Font: 'Arial12.FNT',
    Format: 'Border=Button',
    Action: `Close&#Page=${page.name}`,
  }));
  const head = { Object: `#Page=${name}`, ...boxCells(centred(size, screen)), Backcolor: 'white', Format: 'Border=R1' };
  return [head, ...titleBar('Pages', size.width), ...keys];
}
