import { Listeners } from '../../base/listeners.ts';
import { Engines } from '../../scripts/engine.ts';
import type { ScriptMessage } from '../../scripts/message.ts';
import { ScriptLog } from '../../scripts/script-log.ts';
import { addressKey } from '../../values/address.ts';
import type { LiveObject } from '../stage/live-object.ts';
import type { PageStack, StackChange } from '../stage/page-stack.ts';
import type { Triggers } from '../stage/triggers.ts';
import { DisplayApi } from './display-api.ts';
import { type Display, DisplayRun } from './display-run.ts';
import { ObjectIds } from './object-ids.ts';
import { TriggerApi } from './trigger-api.ts';

interface Surroundings extends Display {
  readonly pages: PageStack;
  readonly triggers: Triggers;
}

/** An open page or group instance that has a script. */
interface Seat {
  object: LiveObject;
  readonly file: string;
  readonly owner: string;
  readonly query: object;
  readonly log: ScriptLog;
  /** What was last started, or found missing. */
  source?: { readonly text: string } | 'missing';
  ids?: ObjectIds;
  triggers?: TriggerApi;
  run?: DisplayRun;
}

/** Runs the scripts of the open pages and their groups. */
export class DisplayScripts {
  /** What they log, and the faults that stop them. */
  readonly onMessage = new Listeners<ScriptMessage>();
  readonly #around: Surroundings;
  readonly #pages: DisplayApi;
  readonly #engines = new Engines();
  /** By the rows that place it, its file and its `webMI.query`. */
  #seats = new Map<string, Seat>();
  #cancelCheck: (() => void) | undefined;

  constructor(around: Surroundings) {
    this.#around = around;
    this.#pages = new DisplayApi(around.stage, around.pages, around.clock);
  }

  /** A script carries on through an edit of its page: starting again would repeat its writes with every nudge. */
  followStack(change: StackChange): void {
    this.#pages.followStack(change);
    const { pages, clock } = this.#around;
    const before = this.#seats;
    this.#seats = new Map();
    for (const { page, root } of pages.active) {
      for (const object of root.all()) {
        const file = object.node.props.script;
        if (!file) continue;
        const query = this.#queryOf(object);
        const key = JSON.stringify([rowsOf(object), object.node.owner, file, query]);
        const owner = object.parent ? `${page.name}: ${object.node.address}` : page.name;
        const log = new ScriptLog(owner, clock, (message) => this.onMessage.emit(message));
        const seat = before.get(key) ?? { object, file, owner, query, log };
        const isNew = seat.object !== object;
        seat.object = object;
        if (isNew) seat.ids?.follow(object);
        seat.triggers?.follow(isNew);
        if (isNew) seat.run?.redraw();
        this.#seats.set(key, seat);
      }
    }
    for (const [key, seat] of before) {
      if (this.#seats.has(key)) continue;
      if (!change.replaced) seat.run?.unload();
      end(seat);
    }
    this.check();
  }

  /** Starts, soon, what was waiting for a file or the link, and restarts what has a changed file. */
  check(): void {
    if (this.#seats.size === 0) {
      this.#cancelCheck?.();
      this.#cancelCheck = undefined;
      return;
    }
    this.#cancelCheck ??= this.#around.clock.after(0, () => {
      this.#cancelCheck = undefined;
      for (const seat of this.#seats.values()) this.#checkSeat(seat);
    });
  }

  #checkSeat(seat: Seat): void {
    const { stage, data } = this.#around;
    const files = stage.textFiles;
    if (!files) return;
    const source = files(seat.file);
    const hasSameLibraries = seat.run?.takeFiles(files) ?? true;
    // Its first writes would be refused while the link is being made.
    if (source === 'loading' || data.linkState === 'connecting') return;
    if (hasSameLibraries && seat.source && textOf(source) === textOf(seat.source)) return;
    end(seat);
    if (source === 'missing') {
      seat.source = source;
      seat.log.add('fault', "The file is not in the project's folder, or cannot be read.", { file: seat.file });
    } else void this.#start(seat, { text: source.text });
  }

  async #start(seat: Seat, source: { readonly text: string }): Promise<void> {
    const { file, owner, log } = seat;
    seat.source = source;
    const engine = await this.#engines.for(file).catch((error: Error) => error);
    if (seat.source !== source) return;
    if (engine instanceof Error) return void log.add('fault', engine.message, { file });
    const display = this.#around;
    const ids = new ObjectIds(seat.object);
    const triggers = new TriggerApi(display.triggers, display.pages, ids);
    [seat.ids, seat.triggers] = [ids, triggers];
    const [pages, askForFiles] = [this.#pages, () => this.check()];
    seat.run = new DisplayRun({ display, engine, file, owner, log, triggers, pages, ids, askForFiles });
    seat.run.start(source.text, seat.query);
  }

  #queryOf(object: LiveObject): object {
    const { cells, props } = object.node;
    if (!object.parent && !object.opener) return { ...props.query, ...this.#pages.parametersOf(object) };
    const name = cells.VarValue.trim();
    const base = this.#around.stage.compiled.variables.get(addressKey(name))?.address ?? name;
    return { base, text: cells.Text, ...props.query };
  }
}

function textOf(source: NonNullable<Seat['source']>): string | undefined {
  return source === 'missing' ? undefined : source.text;
}

function rowsOf({ node, parent }: LiveObject): string[] {
  return [...(parent ? rowsOf(parent) : []), node.rowId];
}

function end(seat: Seat): void {
  seat.run?.stop();
  [seat.run, seat.ids, seat.triggers, seat.source] = [undefined, undefined, undefined, undefined];
}
