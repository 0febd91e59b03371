import type { Clock } from '#shared/base/clock.ts';
import type { SimulationModel } from '#shared/values/simulation.ts';
import { numberOf, type Value } from '#shared/values/value.ts';
import type { Source } from '../source.ts';
import type { Variable } from '../variable.ts';
import type { Variables } from '../variables.ts';
import { Follower } from './follower.ts';
import { nearestValue, type Wave, waveValue } from './waves.ts';

const STEP = 100;

/** The source that stands in for a PLC: it takes each write, and runs the Simulate column. */
export class Simulation implements Source {
  readonly #variables: Variables;
  readonly #clock: Clock;
  /** By variable and motion, so that an edit to anything else leaves the changes under way alone. */
  readonly #followers = new Map<string, Follower>();
  #waves: { variable: Variable; wave: Wave }[] = [];
  #start: number;
  #cancelStep: (() => void) | undefined;

  constructor(variables: Variables, clock: Clock) {
    this.#variables = variables;
    this.#clock = clock;
    this.#start = clock.monotonic();
  }

  /** Loads the variables, and sets them moving. */
  load(model: SimulationModel, reset: boolean): void {
    if (reset) {
      this.close();
      this.#start = this.#clock.monotonic();
    }
    this.#variables.load(model, reset, (variable) => this.#startInRange(variable));
    this.rearrange();
  }

  write(variable: Variable, value: Value): void {
    this.#variables.store(variable, value);
  }

  /** Call it after a variable was held or released. */
  rearrange(): void {
    const unwanted = new Set(this.#followers.keys());
    const fresh: (() => void)[] = [];
    this.#waves = [];
    for (const variable of this.#variables.all()) {
      const { motion, address } = variable;
      if (!motion || variable.held) continue;
      if (motion.kind !== 'follow') {
        this.#waves.push({ variable, wave: motion });
        continue;
      }
      const key = JSON.stringify([variable.key, variable.initial, variable.type?.name, motion]);
      if (unwanted.delete(key)) continue;
      fresh.push(() => this.#followers.set(key, new Follower(this.#variables, this.#clock, address, motion)));
    }
    for (const key of unwanted) {
      this.#followers.get(key)?.stop();
      this.#followers.delete(key);
    }
    for (const start of fresh) start();
    if (this.#waves.length === 0) this.#stopStepping();
    else if (!this.#cancelStep) this.#scheduleStep();
  }

  close(): void {
    this.#stopStepping();
    for (const follower of this.#followers.values()) follower.stop();
    this.#followers.clear();
  }

  #stopStepping(): void {
    this.#cancelStep?.();
    this.#cancelStep = undefined;
  }

  #scheduleStep(): void {
    // Aimed at the next whole step, so that slow steps do not add up. A real timer can fire a little early.
    const remaining = STEP - ((this.#clock.monotonic() - this.#start) % STEP);
    this.#cancelStep = this.#clock.after(remaining < STEP / 10 ? remaining + STEP : remaining, () => {
      this.#scheduleStep();
      const now = this.#clock.monotonic();
      for (const { variable, wave } of this.#waves) this.#variables.store(variable, this.#sample(variable, wave, now));
    });
  }

  /** Otherwise a level that moves from 20 to 80 would show 0 until the first step, and set off its limits. */
  #startInRange(variable: Variable): void {
    const wave = variable.motion;
    if (!wave || wave.kind === 'follow') return;
    const initial = numberOf(variable.value);
    const inRange = initial !== undefined && (initial - wave.from) * (initial - wave.to) <= 0;
    if (!inRange) variable.value = this.#sample(variable, wave, this.#clock.monotonic());
  }

  #sample({ key, type, value }: Variable, wave: Wave, now: number): Value {
    return nearestValue(waveValue(wave, now - this.#start, key), type, value) ?? value;
  }
}
