import type { Clock } from '#shared/base/clock.ts';
import { Listeners } from '#shared/base/listeners.ts';
import type { Fact } from './log.ts';
import { type Connection, Network } from './network.ts';
import { CONTROLS, type Control, type FieldFault, READINGS, type Reading } from './scenario.ts';

export type Name = Control | Reading;

/** A PLC at the far end of a cable of its own. Its memory outlasts a restart, and it logs each write that it takes. */
export class FieldDevice {
  readonly network: Network;
  readonly onChange = new Listeners<Name>();
  readonly #time: Clock;
  readonly #log: Fact[];
  readonly #memory = new Map<Name, number | undefined>();
  #lastReading = 0;
  #repliesToLose = 0;

  constructor(time: Clock, log: Fact[], jitter: readonly number[]) {
    this.#time = time;
    this.#log = log;
    this.network = new Network(time, jitter);
    for (const name of [...CONTROLS, ...READINGS]) this.#store(name, 0);
  }

  /** Nothing while its sensor is broken. */
  read(name: Name): number | undefined {
    return this.#memory.get(name);
  }

  /** Says whether its reply gets through. */
  write(name: Name, value: number): boolean {
    const control = CONTROLS.find((one) => one === name);
    if (!control) throw new Error(`${name} was written, which no control does.`);
    this.#log.push({ time: this.#time.now(), kind: 'write', name: control, before: this.read(name) ?? 0, value });
    this.#store(name, value);
    if (this.#repliesToLose === 0) return true;
    this.#repliesToLose--;
    return false;
  }

  /** Every reading is new, so that a shown one tells when the PLC had it. */
  measure(reading: Reading, good: boolean): void {
    this.#store(reading, good ? ++this.#lastReading : undefined);
  }

  /** A PLC that restarts forgets its connections without a word, and then refuses new ones for a while. */
  strike(fault: FieldFault, duration: number): void {
    if (fault === 'lost reply') this.#repliesToLose++;
    else if (fault === 'stall') this.network.stall(duration);
    else if (fault === 'half-open') this.network.halfOpen(duration);
    else {
      if (fault === 'restart') this.network.halfOpen(0);
      this.network.cut(duration);
    }
  }

  clearMishaps(): void {
    this.#repliesToLose = 0;
  }

  /** One request and its reply. It stays open when `serve` gives nothing, or the connection dies. */
  ask<Reply>(connection: Connection, serve: () => Reply | undefined): Promise<Reply> {
    return new Promise((resolve) =>
      connection.sendTo('server', () => {
        const reply = serve();
        if (reply !== undefined) connection.sendTo('client', () => resolve(reply));
      }),
    );
  }

  #store(name: Name, value: number | undefined): void {
    this.#memory.set(name, value);
    this.#log.push({ time: this.#time.now(), kind: 'plc', name, value });
    this.onChange.emit(name);
  }
}
