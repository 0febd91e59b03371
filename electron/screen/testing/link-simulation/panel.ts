import type { Clock } from '#shared/base/clock.ts';
import { sentenceOf } from '#shared/base/message.ts';
import type { Point } from '#shared/paint/geometry.ts';
import { Runtime } from '#shared/runtime/runtime.ts';
import type { LiveObject } from '#shared/runtime/stage/live-object.ts';
import type { ReleaseMemory } from '#shared/runtime/stage/momentary.ts';
import { stateOf } from '#shared/runtime/stage/object-state.ts';
import { WebMIClient } from '#shared/webmi/client.ts';
import type { Tab } from './browser.ts';
import type { Fact } from './log.ts';
import { MachineClock } from './machine-clock.ts';
import { MOMENTARY, PLANT } from './plant.ts';
import { CONTROLS, type Control, READINGS, type Reading } from './scenario.ts';

const SHOWN: readonly (Control | Reading)[] = ['speed', 'setpoint', ...READINGS];

/** One life of the player's page: the real runtime and client. It logs what is done to it, and what it shows. */
export class Panel {
  readonly clock: MachineClock;
  readonly #time: Clock;
  readonly #log: Fact[];
  readonly #tab: Tab;
  readonly #client: WebMIClient;
  readonly #runtime: Runtime;
  readonly #held = new Set<Control>();
  readonly #shown = new Map<string, number | undefined>();
  #isStale = true;

  constructor(time: Clock, log: Fact[], tab: Tab, releaseMemory: ReleaseMemory) {
    this.#time = time;
    this.#log = log;
    this.#tab = tab;
    this.clock = new MachineClock(time);
    const onCallbackError = (error: unknown): void =>
      void time.after(0, () => {
        throw error;
      });
    this.#client = new WebMIClient({ ...tab, clock: this.clock, onCallbackError });
    this.#client.onLinkChange((state) => log.push({ time: time.now(), kind: 'link', state }));
    this.#runtime = new Runtime({ compiled: PLANT, data: this.#client, clock: this.clock, releaseMemory });
    this.#runtime.onRefusal.add(({ message }) => this.#refused(sentenceOf(message)));
    this.#runtime.onStale.add(() => {
      this.#isStale = true;
    });
    this.#client.connect();
    this.#runtime.pages.start();
  }

  /** A finger goes down on a momentary button, and stays until `lift`. Any other control is operated once. */
  operate(name: Control, entry: number): void {
    if (this.#held.has(name)) return;
    const { pointers, keyboard } = this.#runtime;
    const value = name === 'setpoint' ? entry : name === 'start' || MOMENTARY.includes(name) ? 1 : undefined;
    this.#log.push({ time: this.#time.now(), kind: 'input', name, value });
    this.#runtime.damage.refresh();
    if (name === 'speed') {
      keyboard.focus(this.#object(name));
      keyboard.down('ArrowUp');
      keyboard.up('ArrowUp');
      return;
    }
    pointers.down(CONTROLS.indexOf(name), this.#middleOf(name));
    if (MOMENTARY.includes(name)) this.#held.add(name);
    else pointers.up(CONTROLS.indexOf(name), this.#middleOf(name));
    if (name !== 'setpoint') return;
    // The keypad shows the reason itself.
    const reason = this.#runtime.commitEntry(String(entry));
    if (reason !== undefined) this.#refused(`${name}: ${reason}`);
    this.#runtime.popups.close();
  }

  lift(name: Control): void {
    if (!this.#held.delete(name)) return;
    this.#log.push({ time: this.#time.now(), kind: 'lift', name });
    this.#runtime.pointers.up(CONTROLS.indexOf(name), this.#middleOf(name));
  }

  /** Logs what has changed on the screen. */
  look(): void {
    if (!this.#isStale) return;
    this.#isStale = false;
    this.#runtime.damage.refresh();
    for (const name of SHOWN) {
      const { value, indication } = stateOf(this.#object(name));
      this.#show(name, value === undefined || indication !== 'none' ? undefined : Number(value));
    }
  }

  /** Does what the player does on `pagehide`, and then nothing more. */
  close(): void {
    for (const name of this.#held) this.#log.push({ time: this.#time.now(), kind: 'lift', name });
    this.#held.clear();
    this.#client.leave();
    this.#tab.close();
    this.clock.stop();
    for (const name of SHOWN) this.#show(name, undefined);
    this.#log.push({ time: this.#time.now(), kind: 'page closed' });
  }

  #show(name: Control | Reading, value: number | undefined): void {
    if (value !== this.#shown.get(name)) this.#log.push({ time: this.#time.now(), kind: 'shown', name, value });
    this.#shown.set(name, value);
  }

  #refused(text: string): void {
    this.#log.push({ time: this.#time.now(), kind: 'refusal', text });
  }

  #object(name: string): LiveObject {
    const object = this.#runtime.topPage?.root.all().find(({ node }) => node.address === name);
    if (!object) throw new Error(`The page has no object ${name}.`);
    return object;
  }

  #middleOf(name: Control): Point {
    const { x, y, width, height } = this.#object(name).screenBox;
    return { x: x + width / 2, y: y + height / 2 };
  }
}
