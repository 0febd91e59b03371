import type { ImageSource, ImageState } from '#shared/paint/painter.ts';

/** A project's images, each loaded when it is first painted. */
export class ImageStore {
  readonly #baseUrl: string | undefined;
  readonly #images = new Map<string, ImageState<HTMLImageElement>>();
  readonly #listeners = new Set<() => void>();

  /** `baseUrl` ends with a slash. A project that has no folder yet has no images. */
  constructor(baseUrl: string | undefined) {
    this.#baseUrl = baseUrl;
  }

  readonly source: ImageSource<HTMLImageElement> = (name) => this.#images.get(name) ?? this.#load(name);

  /** Calls back when an image has arrived or failed. Returns the function that stops listening. */
  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  #load(name: string): ImageState<HTMLImageElement> {
    const segments = name.split(/[\\/]/);
    if (this.#baseUrl === undefined || segments.includes('..')) return 'missing';
    const image = new Image();
    const settle = (state: ImageState<HTMLImageElement>): void => {
      this.#images.set(name, state);
      for (const listener of this.#listeners) listener();
    };
    image.onload = () => settle(image);
    image.onerror = () => settle('missing');
    image.src = this.#baseUrl + segments.map(encodeURIComponent).join('/');
    this.#images.set(name, 'loading');
    return 'loading';
  }
}
