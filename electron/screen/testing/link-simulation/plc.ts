import type { Clock } from '#shared/base/clock.ts';
import { Simulator } from '../../../simulator/simulator.ts';
import type { Fact } from './log.ts';
import { MachineClock } from './machine-clock.ts';
import { addressOf, PLANT } from './plant.ts';
import { CONTROLS, type Control, READINGS, type Reading } from './scenario.ts';

/** OPC UA's BadSensorFailure. */
const SENSOR_FAILURE = 0x808c_0000;

/** The real server, with a PLC whose memory outlasts a restart. It logs each write that it takes. */
export class Plc {
  readonly #time: Clock;
  readonly #log: Fact[];
  readonly #offersSocket: boolean;
  readonly #memory = new Map<Control | Reading, number>();
  readonly #broken = new Set<Reading>();
  #lastReading = 0;
  clock: MachineClock;
  server: Simulator;

  constructor(time: Clock, log: Fact[], offersSocket: boolean) {
    this.#time = time;
    this.#log = log;
    this.#offersSocket = offersSocket;
    for (const name of [...CONTROLS, ...READINGS]) this.#store(name, 0);
    this.clock = new MachineClock(time);
    this.server = this.#start();
  }

  /** Every reading is new, so that a shown one tells when the PLC had it. */
  measure(reading: Reading, good: boolean): void {
    if (good) this.#broken.delete(reading);
    else this.#broken.add(reading);
    this.#store(reading, ++this.#lastReading);
    // In this order no reading is ever good by accident.
    if (!good) this.server.setStatus(addressOf(reading), SENSOR_FAILURE);
    this.server.set(addressOf(reading), this.#lastReading);
    if (good) this.server.setStatus(addressOf(reading), 0);
  }

  /** As after a crash: the old server gets no chance to tidy up. */
  restart(): void {
    this.clock.stop();
    this.clock = new MachineClock(this.#time);
    this.server = this.#start();
  }

  #start(): Simulator {
    const server = new Simulator({ model: PLANT.simulation, clock: this.clock });
    server.configure({ webSocket: this.#offersSocket });
    for (const [name, value] of this.#memory) server.set(addressOf(name), value);
    for (const reading of this.#broken) server.setStatus(addressOf(reading), SENSOR_FAILURE);
    server.onWrite.add(({ address, value }) => {
      const name = CONTROLS.find((control) => addressOf(control) === address);
      if (!name) throw new Error(`${address} was written, which no control does.`);
      if (server !== this.server) return;
      const before = this.#memory.get(name) ?? 0;
      this.#log.push({ time: this.#time.now(), kind: 'write', name, before, value: Number(value) });
      this.#store(name, Number(value));
    });
    return server;
  }

  #store(name: Control | Reading, value: number): void {
    this.#memory.set(name, value);
    const isGood = !this.#broken.has(name as Reading);
    this.#log.push({ time: this.#time.now(), kind: 'plc', name, value: isGood ? value : undefined });
  }
}
