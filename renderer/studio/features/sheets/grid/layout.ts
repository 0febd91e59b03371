import type { GridModel, GridState } from './model.ts';
import { type Range, type Spot, span, within } from './range.ts';

export const ROW_HEIGHT = 24;
const OVERSCAN_ROWS = 6;

export interface Viewport {
  readonly scrollTop: number;
  readonly scrollLeft: number;
  readonly clientWidth: number;
  readonly clientHeight: number;
}

/** Where rows and columns lie, in pixels of the scrolled content. The letters take the first row's height. */
export class Layout {
  /** The width of the row numbers. */
  readonly gutter: number;
  readonly #model: GridModel;
  readonly #edges: number[];

  constructor(model: GridModel, widths: GridState['widths']) {
    this.#model = model;
    this.gutter = Math.max(40, String(model.size.rows).length * 8 + 12);
    let edge = this.gutter;
    this.#edges = [edge];
    for (const column of span(0, model.size.columns - 1)) {
      edge += widths[column] ?? model.columnWidth(column);
      this.#edges.push(edge);
    }
  }

  left(column: number): number {
    return this.#edges[Math.min(column, this.#edges.length - 1)] ?? 0;
  }

  width(column: number): number {
    return this.left(column + 1) - this.left(column);
  }

  top(row: number): number {
    return (row + 1) * ROW_HEIGHT;
  }

  spotAt(x: number, y: number): Spot {
    const column = this.#edges.findLastIndex((edge) => edge <= x);
    return within(this.#model.size, { row: Math.floor(y / ROW_HEIGHT) - 1, column });
  }

  /** The rows and columns that are in view, with a margin. */
  visible({ scrollTop, scrollLeft, clientWidth, clientHeight }: Viewport): Range {
    const margin = OVERSCAN_ROWS * ROW_HEIGHT;
    const first = this.spotAt(scrollLeft, scrollTop - margin);
    const last = this.spotAt(scrollLeft + clientWidth + this.gutter, scrollTop + clientHeight + margin);
    return { top: first.row, left: first.column, bottom: last.row, right: last.column };
  }

  /** The least scrolling that brings a cell out from under the headers and into sight. */
  scrollFor({ row, column }: Spot, view: Viewport): { top: number; left: number } {
    const { frozenRow } = this.#model;
    const cover = (frozenRow >= 0 && row > frozenRow ? 2 : 1) * ROW_HEIGHT;
    return {
      top: Math.min(this.top(row) - cover, Math.max(view.scrollTop, this.top(row + 1) - view.clientHeight)),
      left: Math.min(
        this.left(column) - this.gutter,
        Math.max(view.scrollLeft, this.left(column + 1) - view.clientWidth),
      ),
    };
  }
}

/** Wide enough for the first rows' text, within reason. */
export function fittedWidth(texts: readonly string[], most: number): number {
  return Math.min(
    most,
    texts.reduce((width, text) => Math.max(width, text.length * 7 + 24), 48),
  );
}
