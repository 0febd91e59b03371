import type { CDPSession, Locator, Page } from '@playwright/test';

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

/** Fingers on a touch screen, through the browser's own input, so that it scrolls and cancels as it would on a panel. */
export class Fingers {
  readonly #session: CDPSession;
  readonly #down = new Map<number, { id: number; x: number; y: number }>();

  private constructor(session: CDPSession) {
    this.#session = session;
  }

  static async on(page: Page): Promise<Fingers> {
    return new Fingers(await page.context().newCDPSession(page));
  }

  /** Puts a finger down, or moves it, at these fractions of an element. */
  async put(id: number, target: Locator, across = 0.5, down = 0.5): Promise<void> {
    await target.waitFor();
    const box = await target.boundingBox();
    if (!box) throw new Error(`${target} is not shown.`);
    const type = this.#down.has(id) ? 'touchMove' : 'touchStart';
    this.#down.set(id, { id, x: box.x + box.width * across, y: box.y + box.height * down });
    await this.#session.send('Input.dispatchTouchEvent', { type, touchPoints: [...this.#down.values()] });
  }

  async lift(id: number): Promise<void> {
    const point = this.#down.get(id);
    this.#down.delete(id);
    await this.#session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: point ? [point] : [] });
  }

  async cancel(): Promise<void> {
    this.#down.clear();
    await this.#session.send('Input.dispatchTouchEvent', { type: 'touchCancel', touchPoints: [] });
  }
}
