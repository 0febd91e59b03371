import { Listeners } from '#shared/base/listeners.ts';
import type { ImageSource, ImageState } from '#shared/paint/painter.ts';
import { fileKey, type PlayerDocument } from '#shared/project/player-document.ts';
import type { TextFiles } from '#shared/runtime/stage/appearance.ts';
import { isScriptName } from '#shared/scripts/message.ts';

/** A project's images, text files and scripts, each loaded when it is first needed. */
export class ImageStore {
  /** A script's file is not what it was. Told before the script starts again. */
  readonly onEdit = new Listeners();
  readonly #baseUrl: string | undefined;
  readonly #paths: ReadonlyMap<string, string> | undefined;
  readonly #images = new Map<string, ImageState<HTMLImageElement>>();
  readonly #texts = new Map<string, ReturnType<TextFiles>>();
  readonly #lastLoaded = new Map<string, { readonly text: string } | undefined>();
  readonly #imageListeners = new Listeners();
  readonly #textListeners = new Listeners();
  /** A page keeps the image of an address for as long as it likes, so a changed file needs another one. */
  #imageQuery = '';

  /** `baseUrl` ends with a slash. A project that has no folder yet has no files. An export lists its `paths`. */
  constructor(baseUrl: string | undefined, paths?: PlayerDocument['files']) {
    this.#baseUrl = baseUrl;
    this.#paths = paths && new Map(Object.entries(paths));
  }

  readonly source: ImageSource<HTMLImageElement> = (name) => this.#images.get(name) ?? this.#loadImage(name);

  readonly textFile: TextFiles = (name) => this.#texts.get(name) ?? this.#loadText(name);

  /** Calls back when an image has arrived or failed. Returns the function that stops listening. */
  onChange(listener: () => void): () => void {
    return this.#imageListeners.add(listener);
  }

  /** The same for a text file. */
  onTextFile(listener: () => void): () => void {
    return this.#textListeners.add(listener);
  }

  /** Has each script loaded anew when it is next needed, since its file may have been edited. */
  forgetScripts(): void {
    const scripts = [...this.#texts].filter(([name, file]) => isScriptName(name) && file !== 'loading');
    for (const [name] of scripts) this.#texts.delete(name);
    if (scripts.length > 0) this.#textListeners.emit();
  }

  /** Has each image loaded anew when it is next needed. */
  forgetImages(): void {
    this.#imageQuery = `?at=${Date.now()}`;
    this.#images.clear();
    this.#imageListeners.emit();
  }

  #urlOf(name: string): string | undefined {
    const path = this.#paths ? this.#paths.get(fileKey(name)) : name;
    if (path === undefined) return undefined;
    const segments = path.split(/[\\/]/);
    // Half a surrogate pair cannot be encoded, and a name can come from the PLC.
    if (this.#baseUrl === undefined || segments.includes('..') || /\p{Cs}/u.test(name)) return undefined;
    return this.#baseUrl + segments.map(encodeURIComponent).join('/');
  }

  #loadImage(name: string): ImageState<HTMLImageElement> {
    const url = this.#urlOf(name);
    if (url === undefined) return 'missing';
    const image = new Image();
    const settle = (state: ImageState<HTMLImageElement>): void => {
      this.#images.set(name, state);
      this.#imageListeners.emit();
    };
    image.onload = () => settle(image);
    image.onerror = () => settle('missing');
    image.src = url + this.#imageQuery;
    this.#images.set(name, 'loading');
    return 'loading';
  }

  #loadText(name: string): ReturnType<TextFiles> {
    const url = this.#urlOf(name);
    if (url === undefined) return 'missing';
    void fetch(url, { cache: 'no-cache' })
      .then(async (response) => (response.ok ? { text: await response.text() } : undefined))
      // A script must not end because the server is away.
      .catch(() => this.#lastLoaded.get(name))
      .then((file) => {
        if (this.#lastLoaded.has(name) && this.#lastLoaded.get(name)?.text !== file?.text) this.onEdit.emit();
        this.#lastLoaded.set(name, file);
        this.#texts.set(name, file ?? 'missing');
        this.#textListeners.emit();
      });
    this.#texts.set(name, 'loading');
    return 'loading';
  }
}
