import type { PlantModel } from '#shared/values/connection.ts';
import type { SimulationModel } from '#shared/values/simulation.ts';
import type { Value } from '#shared/values/value.ts';
import { type PlantOptions, PlantSource } from '../sources/plant/plant-source.ts';
import type { Variable } from '../sources/variable.ts';
import type { Access } from './core/access.ts';
import type { LoadOptions } from './core/service.ts';
import type { ServerOptions } from './server.ts';
import { WebMIServer } from './server.ts';

export interface PlantServerOptions
  extends PlantOptions,
    Omit<ServerOptions<PlantSource>, 'source' | 'objection'>,
    Pick<LoadOptions, 'place'> {
  readonly model: PlantModel;
  /** The studio's link logs and arms each write, which a handshake's would go past. */
  readonly skipsHandshakes?: boolean;
}

/** The webMI server over the project's own PLCs. */
export class PlantServer extends WebMIServer<PlantSource> {
  readonly #warn: PlantServerOptions['warn'];
  readonly #skipsHandshakes: boolean | undefined;

  constructor({ model, place, ...options }: PlantServerOptions) {
    super({ ...options, source: (variables, clock) => new PlantSource(variables, clock, options) });
    this.#warn = options.warn;
    this.#skipsHandshakes = options.skipsHandshakes;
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
    this.closed = true;
    this.sessions.deleteAll();
    await this.buttons.close();
    await super.close();
  }

  protected override isKept(variable: Variable): boolean {
    return this.source.isInMemory(variable);
  }

  /** A script writes as a client does: only the PLC can give its variables a value. */
  protected override writeFromScript(variable: Variable, value: Value, caller?: Access): Promise<void> | undefined {
    const answer = this.writeAudited(variable, value, caller);
    answer?.catch((error: Error) => this.#warn?.(`${variable.address}: ${error.message}`));
    return answer;
  }
}
