import { setImmediate as promisesSettled } from 'node:timers/promises';
import { VirtualClock } from '#shared/base/virtual-clock.ts';
import { Browser } from './browser.ts';
import type { FieldDevice } from './field-device.ts';
import { FieldPlc } from './field-plc.ts';
import type { Fact } from './log.ts';
import { Network } from './network.ts';
import { Panel } from './panel.ts';
import { HIGHEST_SPEED } from './plant.ts';
import { Plc } from './plc.ts';
import type { Control, Event, Scenario } from './scenario.ts';

/** The page has this long to connect before the first event. */
const START_UP = 1000;
/** Enough to notice a dead link, to wait out the longest back-off, and to connect, twice over. */
const CALM_AT_THE_END = 120_000;

/** A panel, a PLC and the network between them, on one virtual clock. */
class World {
  readonly log: Fact[] = [];
  readonly #time = new VirtualClock();
  readonly #network: Network;
  readonly #plc: Plc | FieldPlc;
  readonly #device: FieldDevice | undefined;
  readonly #browser: Browser;
  #panel: Panel | undefined;
  #inputs = 0;
  #speedInputs = 0;
  /** When all that the events have set off is over. */
  #busyUntil = 0;

  constructor(scenario: Scenario) {
    const { transport, jitter, driver } = scenario;
    this.#network = new Network(this.#time, jitter);
    const field = driver && new FieldPlc(this.#time, this.log, driver, scenario);
    this.#device = field?.device;
    this.#plc = field ?? new Plc(this.#time, this.log, transport === 'socket');
    this.#browser = new Browser(this.#network, this.#time, () => this.#plc.server);
    this.#openPage();
  }

  async wait(milliseconds: number): Promise<void> {
    const limit = this.#time.now() + milliseconds;
    do {
      await promisesSettled();
      this.#panel?.look();
    } while (this.#time.step(limit));
  }

  apply(event: Event): void {
    this.log.push({ time: this.#time.now(), kind: 'event', text: JSON.stringify(event) });
    if ('duration' in event) this.#later(event.duration, () => {});
    switch (event.kind) {
      case 'operate':
        for (let turn = 0; turn < event.times; turn++) {
          this.#later(turn * event.period, () => this.#operate(event.control));
          this.#later((turn + 0.5) * event.period, () => this.#panel?.lift(event.control));
        }
        break;
      case 'plc change':
        this.#plc.measure(event.reading, event.good);
        break;
      case 'delay':
        this.#network.oneWay = event.oneWay;
        break;
      case 'field delay':
        if (this.#device) this.#device.network.oneWay = event.oneWay;
        break;
      case 'field fault':
        this.#device?.strike(event.fault, event.duration);
        break;
      case 'mishap':
        this.#browser.expect(event.mishap, event.target);
        break;
      case 'cut':
        this.#network.cut(event.duration);
        break;
      case 'stall':
        this.#network.stall(event.duration);
        break;
      case 'half-open':
        this.#network.halfOpen(event.duration);
        break;
      case 'restart':
        this.#network.cut(event.duration);
        this.#plc.restart();
        break;
      case 'close page':
        if (this.#panel) this.#later(event.duration, () => this.#openPage());
        this.#panel?.close();
        this.#panel = undefined;
        break;
      case 'clock jump':
        (event.side === 'panel' ? this.#panel : this.#plc)?.clock.jump(event.by);
        break;
    }
  }

  /** Lets the faults run out, and then gives the link time to recover. */
  async finish(): Promise<void> {
    await this.wait(Math.max(0, this.#busyUntil - this.#time.now()));
    this.#browser.clearMishaps();
    this.#device?.clearMishaps();
    await this.wait(CALM_AT_THE_END);
    this.log.push({ time: this.#time.now(), kind: 'end' });
  }

  #operate(control: Control): void {
    // At its end a slider rightly writes nothing and refuses nothing.
    if (control === 'speed' && ++this.#speedInputs > HIGHEST_SPEED) return;
    this.#panel?.operate(control, ++this.#inputs);
  }

  #openPage(): void {
    this.#panel = new Panel(this.#time, this.log, this.#browser.openTab(), this.#browser.releaseMemory);
  }

  #later(milliseconds: number, task: () => void): void {
    this.#busyUntil = Math.max(this.#busyUntil, this.#time.now() + milliseconds);
    this.#time.after(milliseconds, task);
  }
}

/** Plays a scenario, and gives all that happened. The same scenario gives the same log. */
export async function run(scenario: Scenario): Promise<Fact[]> {
  const world = new World(scenario);
  await world.wait(START_UP);
  for (const { wait, event } of scenario.steps) {
    await world.wait(wait);
    world.apply(event);
  }
  await world.finish();
  return world.log;
}
