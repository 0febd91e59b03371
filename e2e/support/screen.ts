import type { Locator, Page } from '@playwright/test';

/** The player's canvas, on a panel or in the studio's preview, addressed in the project's pixels. */
export class Screen {
  readonly canvas: Locator;
  readonly #page: Page;
  readonly #width: number;

  constructor(page: Page, width: number) {
    this.#page = page;
    this.#width = width;
    this.canvas = page.locator('.player canvas');
  }

  async pointAt(x: number, y: number): Promise<[number, number]> {
    const box = await this.canvas.boundingBox();
    if (!box) throw new Error('The player is not shown.');
    return [box.x + (x * box.width) / this.#width, box.y + (y * box.width) / this.#width];
  }

  async click(x: number, y: number): Promise<void> {
    await this.#page.mouse.click(...(await this.pointAt(x, y)));
  }

  /** As `#rrggbb`. */
  colorAt(x: number, y: number): Promise<string> {
    return this.canvas.evaluate(
      (canvas: HTMLCanvasElement, point) => {
        const scale = canvas.width / point.width;
        const pixel = canvas.getContext('2d')?.getImageData(point.x * scale, point.y * scale, 1, 1).data ?? [];
        return `#${[...pixel]
          .slice(0, 3)
          .map((channel) => channel.toString(16).padStart(2, '0'))
          .join('')}`;
      },
      { x, y, width: this.#width },
    );
  }
}
