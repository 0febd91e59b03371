import type { Clock } from '../base/clock.ts';
import { Listeners } from '../base/listeners.ts';
import type { Message } from '../base/message.ts';
import { nameKey } from '../base/name-key.ts';
import * as refusals from '../base/refusals.ts';
import type { CompiledProject } from '../compile/compile.ts';
import { localeOf } from '../compile/locale-of.ts';
import type { Locale } from '../locale/locale.ts';
import type { TextFile } from '../objects/kit/dialogs.ts';
import type { Operation } from '../objects/kit/object-type.ts';
import type { PageAnimation } from '../objects/kit/page-motion.ts';
import type { PanelStorage } from '../objects/kit/panel.ts';
import { targetOf } from '../objects/kit/property-values.ts';
import type { Box } from '../paint/geometry.ts';
import type { Painter } from '../paint/painter.ts';
import type { VariableRef } from '../values/operand.ts';
import type { PasswordHasher } from '../values/password-hash.ts';
import type { Value } from '../values/value.ts';
import type { WebMIData } from '../webmi/api.ts';
import type { ClientVariables } from '../webmi/data.ts';
import { causeOf } from '../webmi/replies.ts';
import { pageNamesIn } from './scripts/display-api.ts';
import { DisplayScripts } from './scripts/display-scripts.ts';
import { ActionRunner } from './stage/action-runner.ts';
import type { TextFiles } from './stage/appearance.ts';
import { Chains } from './stage/chains.ts';
import { Companions } from './stage/companions.ts';
import { Damage } from './stage/damage.ts';
import { HeldWrites } from './stage/held-writes.ts';
import { Keyboard } from './stage/keyboard.ts';
import { Levels } from './stage/levels.ts';
import type { LiveObject } from './stage/live-object.ts';
import { Momentary, type ReleaseMemory } from './stage/momentary.ts';
import { Operations } from './stage/operations.ts';
import type { OperatorInput } from './stage/operator-input.ts';
import { type OpenPage, PageStack, type StackChange } from './stage/page-stack.ts';
import { paintShown, SCREEN_COLOR } from './stage/paint-shown.ts';
import { Pointers } from './stage/pointers.ts';
import { Popups } from './stage/popup.ts';
import { Presses } from './stage/presses.ts';
import { providersFor } from './stage/provided-variables.ts';
import { settleRadioGroups } from './stage/radio-groups.ts';
import { Reactions } from './stage/reactions.ts';
import type { Refusal } from './stage/refusal.ts';
import { ScreenCover } from './stage/screen-cover.ts';
import { ScrollLists } from './stage/scroll-lists.ts';
import type { Stage } from './stage/stage.ts';
import { Swipes } from './stage/swipes.ts';
import { Triggers } from './stage/triggers.ts';
import { ValueEntry } from './stage/value-entry.ts';
import { VariableStore } from './stage/variable-store.ts';
import { Writer } from './stage/writer.ts';

export interface RuntimeOptions {
  readonly compiled: CompiledProject;
  readonly data: WebMIData;
  readonly clock: Clock;
  readonly textFiles?: TextFiles | undefined;
  /** For a project whose passwords are hashes. */
  readonly hashPassword?: PasswordHasher;
  readonly storage?: PanelStorage;
  readonly releaseMemory?: ReleaseMemory | undefined;
}

/** A running project. It knows no canvas and no server: the player, screen tests, `inspect` and `render` all drive this. */
export class Runtime implements Stage {
  readonly data: WebMIData;
  readonly clock: Clock;
  readonly store: VariableStore;
  readonly pages: PageStack;
  readonly levels: Levels;
  readonly presses: Presses;
  readonly pointers: Pointers;
  readonly keyboard: Keyboard;
  readonly cover: ScreenCover;
  readonly swipes: Swipes;
  readonly lists: ScrollLists;
  readonly triggers: Triggers;
  readonly scripts: DisplayScripts;
  readonly damage = new Damage();
  readonly popups = new Popups(() => this.onChange.emit());
  /** Something on the screen is out of date. */
  readonly onStale = new Listeners();
  /** The project, the open pages, the language, the level, the user or the popup has changed. */
  readonly onChange = new Listeners();
  /** The operator must be told that something was not done. */
  readonly onRefusal = new Listeners<Refusal>();
  readonly onInput = new Listeners<OperatorInput>();
  /** The page that has just opened should slide in. Only the player shows that. */
  readonly onAnimation = new Listeners<PageAnimation>();
  /** A script has something to tell the operator. */
  readonly onNotice = new Listeners<string>();
  /** An object has a file for the operator to keep. */
  readonly onSave = new Listeners<TextFile>();
  /** Scripts too, which wait while this is missing. Call `refreshAll` when one has arrived. */
  textFiles: TextFiles | undefined;
  readonly #held = new HeldWrites(() => this.refreshAll());
  readonly #onLanguage = new Listeners<string>();
  readonly #onState = new Listeners();
  readonly #writer: Writer;
  readonly #reactions: Reactions;
  readonly #companions: Companions;
  readonly #stops: readonly (() => void)[];
  #compiled: CompiledProject;
  #language = '';
  /** Kept until the project or the language changes, since every shown number asks. */
  #locale: Locale | undefined;
  /** The user and the default display that was opened for them. */
  #openedFor = '';
  #told: ClientVariables = {};
  #cancelClosing: (() => void) | undefined;

  constructor({ compiled, data, clock, textFiles, hashPassword, storage, releaseMemory }: RuntimeOptions) {
    const report = (message: Message): void => this.onRefusal.emit({ message, urgent: false });
    this.#compiled = compiled;
    this.data = data;
    this.clock = clock;
    this.textFiles = textFiles;
    this.store = new VariableStore(data, clock);
    this.store.declare(compiled);
    const pages = new PageStack(this, (change) => this.#stackChanged(change));
    const levels = new Levels(this, clock, {
      report,
      hashPassword,
      openPage: (name) => pages.open(name),
      onChange: () => this.#accessChanged(),
    });
    const tell = (refusal: Refusal): void => this.onRefusal.emit(refusal);
    const momentary = new Momentary({ data, clock, store: this.store, memory: releaseMemory, report: tell });
    const writer = new Writer(this, this.#held, momentary, tell);
    const { popups } = this;
    const actions = new ActionRunner({
      stage: this,
      pages,
      levels,
      popups,
      writer,
      report,
      setLanguage: (name) => this.setLanguage(name),
      operationOn: (object, sender): Operation => operations.on(object, undefined, sender),
      animate: (animation) => this.onAnimation.emit(animation),
      beginEntry: (object, after) => this.#beginEntry(object, after),
    });
    const triggers = new Triggers(this, pages, (object): Operation => operations.on(object));
    const save = (file: TextFile): void => this.onSave.emit(file);
    const operations = new Operations({ stage: this, clock, pages, actions, writer, triggers, popups, report, save });
    const presses = new Presses(this, pages, operations);
    this.cover = new ScreenCover({ clock, pages, levels, popups, presses, actions });
    this.swipes = new Swipes(this, pages, presses, actions);
    this.lists = new ScrollLists({ stage: this, pages, presses, popups, writer, focused: () => this.keyboard.focused });
    const parts = {
      stage: this,
      pages,
      presses,
      operations,
      popups,
      levels,
      cover: this.cover,
      swipes: this.swipes,
      lists: this.lists,
    };
    [this.pages, this.levels, this.presses, this.triggers, this.#writer] = [pages, levels, presses, triggers, writer];
    this.keyboard = new Keyboard(parts);
    this.pointers = new Pointers(parts, this.keyboard);
    const providers = providersFor({
      data,
      clock,
      onState: this.#onState,
      page: () => pages.front?.page.name ?? '',
      level: () => levels.level,
      language: () => this.#compiled.languages.find((name) => nameKey(name) === this.#language) ?? this.#language,
    });
    for (const [name, provider] of Object.entries(providers)) this.store.provide(name, provider);
    const chains = new Chains(this.store, tell);
    this.#reactions = new Reactions(data, clock, actions, triggers, chains);
    this.scripts = new DisplayScripts({
      stage: this,
      pages,
      triggers,
      data,
      clock,
      onLanguage: this.#onLanguage,
      notice: (text) => this.onNotice.emit(text),
      refused: (sentence) => report(refusals.scriptNotWritten({ sentence })),
      askForLogin: () => popups.open({ kind: 'login' }),
    });
    this.#companions = new Companions({
      data,
      clock,
      storage,
      onRefusal: this.onRefusal,
      onScriptMessage: this.scripts.onMessage,
      secretNames: () =>
        [...this.#compiled.secrets].flatMap((key) => [key, this.#compiled.variables.get(key)?.address ?? key]),
    });
    this.#companions.follow(compiled);
    this.#stops = [
      data.onLinkChange((state) => {
        if (state !== 'connected') this.#held.drop();
        this.#reactions.schedule();
        this.scripts.check();
      }),
      data.onLeave(() => this.presses.cancelAll()),
      data.addEventListener('clientvariableschange', () => this.#userChanged(data.clientVariables)),
    ];
    this.#userChanged(data.clientVariables);
  }

  get compiled(): CompiledProject {
    return this.#compiled;
  }

  get language(): string {
    return this.#language;
  }

  get locale(): Locale {
    this.#locale ??= localeOf(this.#compiled, this.#language);
    return this.#locale;
  }

  get entry(): ValueEntry | undefined {
    const popup = this.popups.current;
    return popup?.kind === 'entry' ? popup.entry : undefined;
  }

  /** Nothing before the start and after the action Exit. */
  get topPage(): OpenPage | undefined {
    return this.pages.shown.at(-1);
  }

  /** Takes an edited project. The open pages and the values stay, and no action runs. */
  load(compiled: CompiledProject): void {
    if (compiled === this.#compiled) return;
    this.abandonInput();
    this.#compiled = compiled;
    this.#locale = undefined;
    this.store.declare(compiled);
    this.#companions.follow(compiled);
    this.pages.follow(compiled);
    this.onChange.emit();
  }

  /** Ends every press, closes an open entry and drops what consistency groups hold. No action runs. */
  abandonInput(): void {
    this.presses.cancelAll();
    this.popups.close();
    this.#held.drop();
  }

  /** Lets go of everything. No exit action runs: nobody closed a page. */
  dispose(): void {
    this.pages.suspend();
    for (const stop of this.#stops) stop();
    this.#reactions.stop();
    this.#companions.follow(undefined);
    this.#cancelClosing?.();
  }

  setLanguage(name: string): void {
    const before = this.#language;
    this.#takeLanguage(name);
    this.refreshAll();
    if (this.#language !== before) this.#onLanguage.emit(name);
  }

  refreshAll(): void {
    this.#onState.emit();
    for (const { root } of this.pages.active) for (const object of root.all()) this.touch(object);
    this.scripts.check();
    this.onChange.emit();
  }

  read(variable: VariableRef): Value | undefined {
    return this.store.read(variable);
  }

  isShown(page: string): boolean {
    return this.pages.shown.some((open) => !open.root.opener && nameKey(open.page.name) === page);
  }

  pendingFor(object: LiveObject): Value | undefined {
    const target = targetOf(object.node.props);
    return this.#held.valueFor(object, target && this.store.slotOf(target));
  }

  touch(object: LiveObject): void {
    this.damage.touch(object);
    this.#reactions.touch(object);
    this.levels.touch(object);
    this.cover.touch(object);
    this.lists.scrolling?.touch(object);
    this.presses.cancelStale();
    // Not now, since this may be in the middle of opening a page.
    if (this.pages.shown.some(({ root }) => root.opener && !root.mayStayOpen))
      this.#cancelClosing ??= this.clock.after(0, () => {
        this.#cancelClosing = undefined;
        this.pages.closeLapsed();
      });
    this.onStale.emit();
  }

  /** Gives the reason when nothing was sent; the entry then stays open. One commit is at most one write. */
  commitEntry(text: string): string | undefined {
    const popup = this.popups.current;
    if (popup?.kind !== 'entry') return undefined;
    this.levels.noteInput();
    this.onInput.emit({ kind: 'enter', object: popup.object, text });
    const reason = popup.entry.write(text);
    if (reason !== undefined) {
      this.onInput.emit({ kind: 'refused', reason });
      return reason;
    }
    this.popups.close();
    popup.after();
    return undefined;
  }

  /** Acknowledges the alarm that an object shows, unless the object is locked or disabled. A failure is reported. */
  acknowledge({ alarm, isOperable }: LiveObject): void {
    if (!alarm || !isOperable) return;
    this.levels.noteInput();
    this.data.acknowledge(alarm, (outcome) => {
      if (outcome.error)
        this.onRefusal.emit({
          message: refusals.notAcknowledged({ address: alarm.address, reason: causeOf(alarm.address, outcome) }),
          urgent: false,
        });
    });
  }

  /** Paints a part of the screen as it is at `time`. */
  paint(painter: Painter, region: Box, time?: number): void {
    this.damage.refresh();
    painter.rect(region, { fill: SCREEN_COLOR });
    for (const { root } of this.pages.shown) paintShown(painter, root, { region, time });
  }

  #takeLanguage(name: string): void {
    this.#language = nameKey(name);
    this.#locale = undefined;
  }

  #beginEntry(object: LiveObject, after: () => void): void {
    const slot = this.#writer.slotOf(object.node.props.value);
    if (slot)
      this.popups.open({ kind: 'entry', object, entry: new ValueEntry(object, slot, this, this.#writer), after });
  }

  #userChanged(told: ClientVariables): void {
    const before = this.#told;
    const { username, preferredlanguage, defaultdisplay } = told;
    this.#told = told;
    if (username !== before.username) {
      // What one user prepared is not for the next to commit.
      this.#held.drop();
      if (username && this.popups.current?.kind === 'login') this.popups.close();
    }
    // Either may arrive after the name.
    const isNews = (key: string): boolean =>
      Boolean(username) && (username !== before.username || told[key] !== before[key]);
    if (isNews('preferredlanguage') && preferredlanguage) this.#takeLanguage(preferredlanguage);
    this.#accessChanged();
    if (username && typeof defaultdisplay === 'string') this.#openDisplay(username, defaultdisplay);
    // A login that comes back with the link must not take the operator to another page.
    if (!username && this.data.linkState !== 'lost') this.#openedFor = '';
    if (told.CCDexceeded && !before.CCDexceeded)
      this.onRefusal.emit({ message: refusals.licenceExceeded(), urgent: true });
  }

  /** A server names a display by its path, such as `AGENT.DISPLAYS.Main.Overview`. */
  #openDisplay(username: string, display: string): void {
    if (this.#openedFor === `${username} ${display}`) return;
    this.#openedFor = `${username} ${display}`;
    pageNamesIn(display).some((name) => this.pages.open(name));
  }

  #accessChanged(): void {
    const { kind, object } = this.popups.current ?? {};
    if (kind !== 'menu' && object && !object.isOperable) this.popups.close();
    this.#held.dropGroupsOf((member) => !member.isOperable);
    this.refreshAll();
  }

  #stackChanged(change: StackChange): void {
    // A window that opens may cover a held button, so any change of pages ends every press.
    this.presses.cancelAll();
    this.popups.close();
    this.pointers.leave();
    this.keyboard.focus(undefined);
    for (const { root } of change.opened) settleRadioGroups(root);
    this.lists.followStack(change);
    this.#reactions.followStack(change);
    this.scripts.followStack(change);
    this.#held.dropGroupsOf((member) => change.closed.some(({ root }) => root === member.root));
    this.levels.follow(this.pages.active);
    this.cover.followPages();
    for (const { root } of this.pages.shown)
      for (const object of root.all()) if (object.node.props.isTab) this.touch(object);
    this.#onState.emit();
    for (const { root } of change.closed) for (const object of root.all()) this.damage.forget(object);
    this.onStale.emit();
    this.onChange.emit();
  }
}
