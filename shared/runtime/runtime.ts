import type { Clock } from '../clock.ts';
import type { CompiledProject } from '../compile/compile.ts';
import type { Box } from '../paint/geometry.ts';
import type { Painter } from '../paint/painter.ts';
import { nameKey } from '../project/document.ts';
import type { VariableRef } from '../values/operand.ts';
import type { Value } from '../values/value.ts';
import type { WebMIData } from '../webmi/data.ts';
import { ActionRunner } from './action-runner.ts';
import { Damage } from './damage.ts';
import { Entry } from './entry.ts';
import { Listeners } from './events.ts';
import type { LiveObject, Stage } from './live-object.ts';
import { type OpenPage, PageStack, type StackChange } from './page-stack.ts';
import { paintShown, SCREEN_COLOR } from './paint-shown.ts';
import { Pointers } from './pointers.ts';
import { Reactions } from './reactions.ts';
import { VariableStore } from './variable-store.ts';
import { type Refusal, Writer } from './writer.ts';

export interface RuntimeOptions {
  readonly compiled: CompiledProject;
  readonly data: WebMIData;
  readonly clock: Clock;
}

/** A running project. It knows no canvas and no server: the player, `inspect` and `render` all drive this. */
export class Runtime implements Stage {
  readonly store: VariableStore;
  readonly pages: PageStack;
  readonly pointers: Pointers;
  readonly damage = new Damage();
  /** Something on the screen is out of date. */
  readonly onStale = new Listeners();
  /** The open pages, the language, the level or the entry have changed. */
  readonly onChange = new Listeners();
  /** The operator must be told that something was not done. */
  readonly onRefusal = new Listeners<Refusal>();
  readonly #writer: Writer;
  readonly #reactions: Reactions;
  readonly #stopListening: () => void;
  #compiled: CompiledProject;
  #language = '';
  #level = 0;
  #entry: { readonly entry: Entry; readonly after: () => void } | undefined;

  constructor({ compiled, data, clock }: RuntimeOptions) {
    this.#compiled = compiled;
    this.store = new VariableStore(data);
    this.store.declare(compiled.variables);
    this.pages = new PageStack(this, (change) => this.#stackChanged(change));
    this.#writer = new Writer(this, (refusal) => this.onRefusal.emit(refusal));
    const actions = new ActionRunner({
      pages: this.pages,
      writer: this.#writer,
      report: (message) => this.onRefusal.emit({ message, urgent: false }),
      homePage: () => this.#compiled.pages[0]?.name,
      setLanguage: (name) => this.setLanguage(name),
      setLevel: (level) => this.setLevel(level),
      exit: () => this.pages.stop(),
      beginEntry: (object, after) => this.#beginEntry(object, after),
    });
    this.#reactions = new Reactions(data, clock, actions);
    this.pointers = new Pointers({ stage: this, pages: this.pages, actions, writer: this.#writer });
    this.#stopListening = data.onLinkChange(() => this.#reactions.schedule());
  }

  get compiled(): CompiledProject {
    return this.#compiled;
  }

  get language(): string {
    return this.#language;
  }

  get level(): number {
    return this.#level;
  }

  get entry(): Entry | undefined {
    return this.#entry?.entry;
  }

  /** Nothing before the start and after the action Exit. */
  get topPage(): OpenPage | undefined {
    return this.pages.shown.at(-1);
  }

  /** Takes an edited project. The open pages and the values stay, and no action runs. */
  load(compiled: CompiledProject): void {
    if (compiled === this.#compiled) return;
    this.pointers.cancelWhere();
    this.cancelEntry();
    this.#compiled = compiled;
    this.store.declare(compiled.variables);
    this.pages.follow(compiled);
    this.onChange.emit();
  }

  /** Lets go of everything. No exit action runs: nobody closed a page. */
  dispose(): void {
    this.pages.suspend();
    this.#stopListening();
    this.#reactions.stop();
  }

  setLanguage(name: string): void {
    this.#language = nameKey(name);
    this.#touchAll();
  }

  setLevel(level: number): void {
    this.#level = level;
    this.#touchAll();
  }

  read(variable: VariableRef): Value | undefined {
    return this.store.read(variable);
  }

  touch(object: LiveObject): void {
    this.damage.touch(object);
    this.#reactions.touch(object);
    this.pointers.cancelWhere((pressed) => !pressed.isEnabled);
    this.onStale.emit();
  }

  /** Gives the reason when nothing was sent; the entry then stays open. One commit is at most one write. */
  commitEntry(text: string): string | undefined {
    const current = this.#entry;
    const reason = current?.entry.write(text);
    if (!current || reason !== undefined) return reason;
    this.cancelEntry();
    current.after();
    return undefined;
  }

  cancelEntry(): void {
    if (!this.#entry) return;
    this.#entry = undefined;
    this.onChange.emit();
  }

  /** Paints a part of the screen as it is at `time`. */
  paint(painter: Painter, region: Box, time?: number): void {
    this.damage.refresh();
    painter.rect(region, { fill: SCREEN_COLOR });
    for (const { root } of this.pages.shown) paintShown(painter, root, { region, time });
  }

  #beginEntry(object: LiveObject, after: () => void): void {
    const slot = this.#writer.targetOf(object.node.props.value);
    if (!slot) return;
    this.#entry = { entry: new Entry(object, slot, this, this.#writer), after };
    this.onChange.emit();
  }

  #stackChanged(change: StackChange): void {
    // A window that opens may cover a held button, so any change of pages ends every press.
    this.pointers.cancelWhere();
    this.cancelEntry();
    this.#reactions.followStack(change);
    for (const { root } of change.closed) for (const object of root.all()) this.damage.forget(object);
    this.damage.everything();
    this.onStale.emit();
    this.onChange.emit();
  }

  #touchAll(): void {
    for (const { root } of this.pages.active) for (const object of root.all()) this.touch(object);
    this.onChange.emit();
  }
}
