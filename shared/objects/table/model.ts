import type { Color } from '../../paint/color.ts';
import type { Font } from '../../paint/font.ts';
import type { Frame } from '../../paint/frame.ts';
import type { Box } from '../../paint/geometry.ts';
import type { Align, Painter } from '../../paint/painter.ts';
import type { Scrolled } from '../kit/scroll-bar.ts';
import type { SoftKey } from '../kit/soft-key.ts';

export interface TableColumn {
  readonly id: string;
  readonly title: string;
  /** Pixels, or `auto` (the default) to fit the title and the `samples`. */
  readonly width?: number | 'auto' | 'hidden' | undefined;
  readonly align?: Align | undefined;
  /** It takes the room that the others leave. Its `width` is then the least that it has. */
  readonly isFlexible?: boolean | undefined;
  /** Its widest texts. Without them, the first rows stand in. */
  readonly samples?: readonly string[] | undefined;
}

export interface TableRow {
  /** One for each of the model's columns, hidden ones included. */
  readonly cells: readonly string[];
  readonly color?: Color | undefined;
  readonly backcolor?: Color | undefined;
  readonly font?: Font | undefined;
  /** Its line in `Look.text`, and for a screen reader. Otherwise both have the cells that are shown. */
  readonly text?: string;
  readonly spoken?: string;
  /** Paints into the square before the first column. */
  readonly mark?: { paint(painter: Painter, box: Box): void };
}

export interface TableStyle {
  /** 0 hides the header. Without one it follows the font. */
  readonly headerHeight?: number | undefined;
  readonly headerFont?: Font | undefined;
  readonly headerColor?: Color | undefined;
  readonly headerBackcolor?: Color | undefined;
  readonly rowHeight?: number | undefined;
  /** Long texts wrap into this many lines. */
  readonly rowLines?: number | undefined;
  /** A rule under each row unless given. */
  readonly grid?: 'none' | 'rows' | 'cells' | undefined;
  readonly gridColor?: Color | undefined;
}

export type TableKey<Key extends string> = Omit<SoftKey<Key>, 'box'>;

/** What a list shows at one moment. Its functions must go on telling of that moment: a press keeps the model that it began on. */
export interface TableModel<Item, Key extends string = string> {
  readonly font: Font;
  readonly ink: Color;
  readonly border: Frame['border'] | undefined;
  readonly style?: TableStyle | undefined;
  readonly columns: readonly TableColumn[];
  readonly count: number;
  itemAt(index: number): Item | undefined;
  rowOf(item: Item): TableRow;
  /** The index of the selected row. */
  readonly selected?: number | undefined;
  /** Leaves room for the rows' marks. */
  readonly hasMarks?: boolean;
  readonly keys?: readonly TableKey<Key>[];
  /** A second row of keys, above the footer. */
  readonly filters?: readonly TableKey<Key>[];
  /** In the footer, or in the middle while there is no row: the counts, or why the rows may not be current. */
  readonly summary: string;
  readonly isDoubtful?: boolean;
  /** A few lines below the rows, such as the help for the selected one. */
  readonly note?: string;
  /** `text` and `spoken` have all rows, however many there are. */
  readonly tellsAllRows?: boolean;
}

export interface PlacedColumn {
  readonly id: string;
  readonly title: string;
  readonly align: Align;
  /** Among the model's columns. */
  readonly index: number;
  /** Of its text, from the left of the view before that is scrolled. */
  readonly x: number;
  readonly width: number;
}

/** A list as it lies in its box. `view` holds the rows. */
export interface Table<Item = unknown, Key extends string = string> extends Scrolled {
  readonly model: TableModel<Item, Key>;
  readonly selectedItem: Item | undefined;
  readonly rowHeight: number;
  readonly columns: readonly PlacedColumn[];
  readonly shown: readonly { readonly index: number; readonly row: TableRow }[];
  readonly scrollX: number;
  readonly maxScrollX: number;
  readonly header: Box | undefined;
  readonly note: { readonly box: Box; readonly lines: readonly string[] } | undefined;
  readonly filterRow: Box | undefined;
  readonly footer: Box | undefined;
  readonly keys: readonly SoftKey<Key>[];
  readonly filters: readonly SoftKey<Key>[];
}

/** Without the model's functions, so that two looks can be compared by what they hold. */
export interface ShownTable extends Omit<Table, 'model'> {
  readonly model: Omit<TableModel<unknown>, 'itemAt' | 'rowOf'>;
}
