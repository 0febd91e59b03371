import type { Clock } from '#shared/base/clock.ts';
import type { PlantModel } from '#shared/values/connection.ts';
import type { SimulationModel } from '#shared/values/simulation.ts';
import { numberOf, type Value } from '#shared/values/value.ts';
import { type PlantOptions, PlantSource } from '../sources/plant/plant-source.ts';
import type { Variable } from '../sources/variable.ts';
import type { LoadOptions } from './core/service.ts';
import type { ServerSession } from './core/sessions.ts';
import { HeldButtons } from './held-buttons.ts';
import type { Retention } from './history/limits.ts';
import { WebMIServer } from './server.ts';

export interface PlantServerOptions extends PlantOptions, Pick<LoadOptions, 'place'> {
  readonly model: PlantModel;
  readonly clock: Clock;
  readonly dataFolder?: string | undefined;
  readonly retention?: Partial<Retention> | undefined;
  readonly memoryFolder?: string | undefined;
  /** Releases the momentary buttons of a session that ends. The studio leaves that to its link, which logs each write. */
  readonly releasesButtons?: boolean;
  /** The studio's link logs and arms each write, which a handshake's would go past. */
  readonly skipsHandshakes?: boolean;
  /** For a write of the server's own, a script's or a release, that the PLC has not taken. */
  warn?(text: string): void;
}

/** The webMI server over the project's own PLCs. */
export class PlantServer extends WebMIServer<PlantSource> {
  readonly #warn: PlantServerOptions['warn'];
  readonly #skipsHandshakes: boolean | undefined;
  readonly #held: HeldButtons | undefined;

  constructor({
    model,
    clock,
    dataFolder,
    retention,
    memoryFolder,
    place,
    warn,
    releasesButtons,
    ...options
  }: PlantServerOptions) {
    const { objection } = options;
    super({
      source: (variables) => new PlantSource(variables, clock, options),
      clock,
      dataFolder,
      retention,
      memoryFolder,
      objection,
    });
    this.#warn = warn;
    this.#skipsHandshakes = options.skipsHandshakes;
    this.#held = releasesButtons ? this.#heldButtons() : undefined;
    this.sessions.onEnd.add((session) => this.#held?.abandon(session));
    this.update(model, { place });
  }

  override update(model: SimulationModel, options?: LoadOptions): void {
    super.update(this.#skipsHandshakes ? { ...model, handshakes: [] } : model, options);
  }

  get plcs(): PlantSource {
    return this.source;
  }

  /** The PLCs stay connected until the buttons are released. */
  override async close(): Promise<void> {
    if (this.#held) {
      this.closed = true;
      this.sessions.deleteAll();
      await this.#held.close();
    }
    await super.close();
  }

  protected override isKept(variable: Variable): boolean {
    return this.source.isInMemory(variable);
  }

  /** A script writes as a client does: only the PLC can give its variables a value. */
  protected override writeFromScript(variable: Variable, value: Value): Promise<void> | undefined {
    const answer = this.write(variable, value);
    this.noteWrite(variable, answer);
    answer?.catch((error: Error) => this.#warn?.(`${variable.address}: ${error.message}`));
    return answer;
  }

  protected override noteWrite({ address }: Variable, answer: Promise<void> | undefined, holder?: ServerSession): void {
    if (holder) this.#held?.notePress(address, holder, answer);
    else this.#held?.noteWrite(address, answer);
  }

  #heldButtons(): HeldButtons {
    const { variables } = this.plant;
    return new HeldButtons({
      clock: this.clock,
      release: (address) => this.write(variables.require(address), 0, undefined, { isRelease: true }),
      isReleased: async (address) => {
        await this.source.refresh(variables.inputsOf(address));
        const variable = variables.find(address);
        return !variable || (variable.status === 0 && numberOf(variable.value) !== 1);
      },
      warn: (text) => this.#warn?.(text),
    });
  }
}
