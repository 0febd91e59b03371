import type { AlarmHandshake } from '#shared/values/simulation.ts';
import { bitIn, numberOf } from '#shared/values/value.ts';
import { isActive, needsAcknowledging } from '#shared/webmi/data.ts';
import { Refusal } from '../sources/refusal.ts';
import type { Alarm } from './core/alarms.ts';
import type { Plant, Service } from './core/service.ts';

const WORD = { status: 0, acknowledged: 1, commands: 2, toAcknowledge: 3 } as const;
const STATUS_BIT = { active: 1, allAcknowledged: 2, unacknowledged: 4 } as const;
const STATUS_MASK = 7;
/** A status that the PLC does not show after this long is worked out and written anew. */
const STATUS_PAUSE = 5000;

/** Runs EPAM's status words for each `#Alarm` object. It writes as a server script does, so a source may refuse. */
export class AlarmHandshakes implements Service {
  readonly #plant: Plant;
  #running: Handshake[] = [];

  constructor(plant: Plant) {
    this.#plant = plant;
  }

  commandNamed(): undefined {}

  load: Service['load'] = ({ handshakes = [] }) => {
    this.close();
    this.#running = handshakes.map((definition) => new Handshake(this.#plant, definition));
  };

  close(): void {
    for (const handshake of this.#running.splice(0)) handshake.stop();
  }
}

class Handshake {
  readonly #plant: Plant;
  readonly #array: string;
  readonly #addresses: readonly string[];
  readonly #unacknowledged = new Set<string>();
  readonly #stops: (() => void)[];
  /** What the PLC asked for last. Unknown while its words are not good, so that a standing request acknowledges nothing. */
  #requests: { readonly all: boolean; readonly number: number } | undefined;
  #lastAcknowledged: number | undefined;
  #sent: { readonly status: number; readonly cancel: () => void } | undefined;
  #cancelTurn: (() => void) | undefined;

  constructor(plant: Plant, { variable, alarms }: AlarmHandshake) {
    this.#plant = plant;
    this.#array = variable;
    this.#addresses = alarms;
    this.#stops = [
      ...Object.values(WORD).map((word) => plant.variables.watch(`${variable}[${word}]`, () => this.#schedule())),
      ...alarms.map((address) => plant.alarms.watch(address, () => this.#noteChange(address))),
    ];
    for (const address of alarms) this.#noteChange(address);
    this.#schedule();
  }

  stop(): void {
    for (const stop of [...this.#stops, this.#cancelTurn, this.#sent?.cancel]) stop?.();
  }

  /** Found anew each time, since a restart replaces them. */
  get #alarms(): Alarm[] {
    return this.#addresses.flatMap((address) => this.#plant.alarms.find(address) ?? []);
  }

  #noteChange(address: string): void {
    const alarm = this.#plant.alarms.find(address);
    if (alarm && needsAcknowledging(alarm.course)) this.#unacknowledged.add(address);
    else if (this.#unacknowledged.delete(address) && alarm?.course.acktime)
      this.#lastAcknowledged = alarm.definition.number;
    this.#schedule();
  }

  /** After all alarms have seen a change of the array, so that the PLC is told no half-way state. */
  #schedule(): void {
    this.#cancelTurn ??= this.#plant.clock.after(0, () => {
      this.#cancelTurn = undefined;
      this.#obey();
      this.#tell();
    });
  }

  #read(word: number): number | undefined {
    const variable = this.#plant.variables.find(`${this.#array}[${word}]`);
    return variable?.status === 0 ? numberOf(variable.value) : undefined;
  }

  #obey(): void {
    const [before, commands, number] = [this.#requests, this.#read(WORD.commands), this.#read(WORD.toAcknowledge)];
    const now = commands === undefined || number === undefined ? undefined : { all: bitIn(commands, 0) === 1, number };
    this.#requests = now;
    if (!before || !now) return;
    for (const alarm of this.#alarms) {
      const isNamed = now.number !== before.number && now.number === alarm.definition.number;
      if (isNamed || (now.all && !before.all)) this.#plant.alarms.acknowledge(alarm);
    }
  }

  #tell(): void {
    const [word, acknowledged] = [this.#read(WORD.status), this.#lastAcknowledged];
    // The number tells of one moment, so it is never kept for later.
    this.#lastAcknowledged = undefined;
    if (word === undefined) return;
    if (acknowledged !== undefined) this.#write(WORD.acknowledged, acknowledged);
    const isOpen = this.#unacknowledged.size > 0;
    const status =
      (this.#alarms.some(({ course }) => isActive(course)) ? STATUS_BIT.active : 0) |
      (isOpen ? STATUS_BIT.unacknowledged : STATUS_BIT.allAcknowledged);
    // The table may be a poll behind what was sent, so that counts first.
    if (status === (this.#sent?.status ?? word & STATUS_MASK)) return;
    this.#sent?.cancel();
    const cancel = this.#plant.clock.after(STATUS_PAUSE, () => {
      this.#sent = undefined;
      this.#schedule();
    });
    this.#sent = { status, cancel };
    this.#write(WORD.status, (word & ~STATUS_MASK) | status);
  }

  #write(word: number, value: number): void {
    const variable = this.#plant.variables.find(`${this.#array}[${word}]`);
    try {
      // The server itself warns of a write that a PLC did not take.
      if (variable) this.#plant.write(variable, value)?.catch(() => {});
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
}
