import { callbackArgument, textArgument } from '../../scripts/arguments.ts';
import { SCRIPT_LIMITS } from '../../scripts/limits.ts';
import { isScriptName, type Place } from '../../scripts/message.ts';
import type { Callback } from '../../scripts/sandbox.ts';
import type { Outcome } from '../../webmi/api.ts';
import type { DisplayData } from '../../webmi/display-data.ts';
import type { TextFiles } from '../stage/appearance.ts';
import type { RunParts } from './parts.ts';

interface Library {
  readonly url: string;
  readonly place: Place;
  state: 'wanted' | 'fetching' | 'loaded';
  readonly waiting: (() => void)[];
}

/** The project's file that a URL would mean. */
export function libraryFile(url: string): string {
  return url.replace(/[?#].*/s, '').replace(/^\.?\//, '');
}

/** `webMI.data.loadScript`: from the project's folder, else from the connected server. */
export class Libraries {
  /** The text of those that came from the project, by file. */
  readonly sources = new Map<string, string>();
  readonly #byFile = new Map<string, Library>();
  readonly #parts: RunParts;
  readonly #data: DisplayData;
  readonly #askForFiles: () => void;

  /** `askForFiles` has `take` called, soon and whenever a file has arrived. */
  constructor(parts: RunParts, data: DisplayData, askForFiles: () => void) {
    this.#parts = parts;
    this.#data = data;
    this.#askForFiles = askForFiles;
  }

  load(given: unknown, task: unknown): void {
    const { meter, sandbox } = this.#parts;
    const url = textArgument(given);
    const callback: Callback | undefined = task === undefined ? undefined : callbackArgument(task);
    if (/^\s*([a-z][a-z\d+.-]*:|[/\\]{2})|(^|[/\\])\.\.([/\\]|$)/i.test(url))
      throw new Error(`"${url}" is neither in the project's folder nor on the connected server.`);
    const file = libraryFile(url);
    const known = this.#byFile.get(file);
    meter.act();
    const giveBack = meter.take('callsInFlight');
    const done = (): void => {
      giveBack();
      callback?.call(url, known !== undefined);
      callback?.release();
    };
    if (known?.state === 'loaded') done();
    else if (known) known.waiting.push(done);
    else {
      meter.take('libraries');
      this.#byFile.set(file, { url, place: sandbox().place, state: 'wanted', waiting: [done] });
      this.#askForFiles();
    }
  }

  take(files: TextFiles): void {
    for (const [name, library] of this.#byFile) {
      if (library.state !== 'wanted') continue;
      const file = isScriptName(name) ? files(name) : 'missing';
      if (file === 'missing') this.#fetch(name, library);
      else if (file !== 'loading') {
        this.sources.set(name, file.text);
        this.#run(name, file.text, library);
      }
    }
  }

  #fetch(name: string, library: Library): void {
    const { url } = library;
    library.state = 'fetching';
    this.#data.customRequest('GET', url, 'responseType=text', (reply) => {
      if (typeof reply === 'string' && reply.length <= SCRIPT_LIMITS.dataLength) return this.#run(name, reply, library);
      const why =
        typeof reply === 'string'
          ? `it is longer than the limit of ${SCRIPT_LIMITS.dataLength} characters`
          : (reply as Outcome).errorstring;
      const message = `${url} is not in the project's folder, and could not be loaded from the server: ${why}`;
      this.#parts.sandbox().fail(message, library.place);
    });
  }

  #run(name: string, source: string, library: Library): void {
    library.state = 'loaded';
    this.#parts.sandbox().run(source, name);
    for (const done of library.waiting.splice(0)) done();
  }
}
