// A variable's entries as bytes, about seven for a number. Each holds its distance from the one before it in id, time
// and value. This is part of the file's format.
import type { Value } from '#shared/values/value.ts';
import type { Sample } from '#shared/webmi/filter/aggregates.ts';

export interface ValueEntry extends Sample {
  /** Rises with each entry of the history, and orders those of one millisecond. */
  readonly id: number;
}

/** A kind below these is a number's count of decimals. */
const KIND = { true: 10, false: 11, double: 12, json: 13 } as const;
const HAS_STATUS = 16;
const SCALES = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];
/** Twice the distance between two such numbers is still exact. */
const LARGEST_SCALED = 2 ** 48;
/** The most that an entry takes, without its JSON. */
const FIXED_BYTES = 48;

export const byTime = (a: ValueEntry, b: ValueEntry): number => a.timestamp - b.timestamp || a.id - b.id;

function scaled(number: number, scale: number): number {
  const whole = Math.round(number * scale);
  return Math.abs(whole) < LARGEST_SCALED ? whole : 0;
}

function kindOf(value: Value): number {
  if (typeof value === 'boolean') return value ? KIND.true : KIND.false;
  if (typeof value !== 'number') return KIND.json;
  for (let decimals = 0, scale = 1; decimals < SCALES.length; decimals++, scale *= 10)
    if (scaled(value, scale) / scale === value) return decimals;
  return KIND.double;
}

export class EntryWriter {
  size = 0;
  count = 0;
  #buffer = Buffer.alloc(FIXED_BYTES);
  #id = 0;
  #time = 0;
  #number = 0;

  /** Valid until the next change. */
  get bytes(): Buffer {
    return this.#buffer.subarray(0, this.size);
  }

  clear(): void {
    [this.size, this.count, this.#id, this.#time, this.#number] = [0, 0, 0, 0, 0];
  }

  /** The time is a whole number. Either all entries name their series, or none. */
  add({ id, timestamp, value, status }: ValueEntry, series?: number): void {
    const kind = kindOf(value);
    const json = kind === KIND.json ? JSON.stringify(value) : '';
    const length = json === '' ? 0 : Buffer.byteLength(json);
    this.#makeRoom(FIXED_BYTES + length);
    if (series !== undefined) this.#unsigned(series);
    this.#signed(id - this.#id);
    this.#signed(timestamp - this.#time);
    this.#unsigned(status === 0 ? kind : kind + HAS_STATUS);
    if (status !== 0) this.#unsigned(status);
    if (kind === KIND.json) {
      this.#unsigned(length);
      this.size += this.#buffer.write(json, this.size);
    } else if (typeof value === 'number') {
      const scale = SCALES[kind];
      if (scale) this.#signed(scaled(value, scale) - scaled(this.#number, scale));
      else this.size = this.#buffer.writeDoubleLE(value, this.size);
      this.#number = value;
    }
    this.#id = id;
    this.#time = timestamp;
    this.count++;
  }

  #makeRoom(bytes: number): void {
    if (this.size + bytes <= this.#buffer.length) return;
    const larger = Buffer.alloc(2 * this.size + bytes);
    larger.set(this.bytes);
    this.#buffer = larger;
  }

  #signed(number: number): void {
    this.#unsigned(number < 0 ? -2 * number - 1 : 2 * number);
  }

  /** Seven bits a byte. Bit operators would cut the number to 32 bits. */
  #unsigned(number: number): void {
    let rest = number;
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.#buffer[this.size++] = (rest & 127) | 128;
    this.#buffer[this.size++] = rest;
  }
}

export class EntryReader {
  readonly #bytes: Buffer;
  #at = 0;
  #id = 0;
  #time = 0;
  #number = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get hasMore(): boolean {
    return this.#at < this.#bytes.length;
  }

  /** Where the entries name their series, call it before each. */
  series(): number {
    return this.#unsigned();
  }

  entry(): ValueEntry {
    this.#id += this.#signed();
    this.#time += this.#signed();
    const tag = this.#unsigned();
    const status = tag >= HAS_STATUS ? this.#unsigned() : 0;
    return { id: this.#id, timestamp: this.#time, value: this.#value(tag % HAS_STATUS), status };
  }

  #value(kind: number): Value {
    if (kind === KIND.true || kind === KIND.false) return kind === KIND.true;
    if (kind === KIND.json) {
      const length = this.#unsigned();
      this.#at += length;
      return JSON.parse(this.#bytes.toString('utf8', this.#at - length, this.#at));
    }
    const scale = SCALES[kind];
    this.#number = scale ? (scaled(this.#number, scale) + this.#signed()) / scale : this.#bytes.readDoubleLE(this.#at);
    if (!scale) this.#at += 8;
    return this.#number;
  }

  #signed(): number {
    const number = this.#unsigned();
    return number & 1 ? -(number + 1) / 2 : number / 2;
  }

  #unsigned(): number {
    for (let number = 0, weight = 1; ; weight *= 128) {
      const byte = this.#bytes[this.#at++] ?? 0;
      number += (byte & 127) * weight;
      if (byte < 128) return number;
    }
  }
}

export function decodeEntries(bytes: Uint8Array): ValueEntry[] {
  const entries: ValueEntry[] = [];
  for (const reader = new EntryReader(bytes); reader.hasMore; ) entries.push(reader.entry());
  return entries;
}
