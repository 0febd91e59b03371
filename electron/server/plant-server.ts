import type { Clock } from '#shared/base/clock.ts';
import type { PlantModel } from '#shared/values/connection.ts';
import type { Value } from '#shared/values/value.ts';
import { type PlantOptions, PlantSource } from '../sources/plant/plant-source.ts';
import type { Variable } from '../sources/variable.ts';
import type { LoadOptions } from './core/service.ts';
import { WebMIServer } from './server.ts';

export interface PlantServerOptions extends PlantOptions, Pick<LoadOptions, 'place'> {
  readonly model: PlantModel;
  readonly clock: Clock;
  readonly dataFolder?: string | undefined;
  /** For a script's write that the PLC has refused after the script went on. */
  warn?(text: string): void;
}

/** The webMI server over the project's own PLCs. */
export class PlantServer extends WebMIServer<PlantSource> {
  readonly #warn: PlantServerOptions['warn'];

  constructor({ model, clock, dataFolder, place, warn, ...options }: PlantServerOptions) {
    super({ source: (variables) => new PlantSource(variables, clock, options), clock, dataFolder });
    this.#warn = warn;
    this.update(model, { place });
  }

  get plcs(): PlantSource {
    return this.source;
  }

  protected override isKept(variable: Variable): boolean {
    return this.source.isInMemory(variable);
  }

  /** A script writes as a client does: only the PLC can give its variables a value. */
  protected override writeFromScript(variable: Variable, value: Value): void {
    this.write(variable, value)?.catch((error: Error) => this.#warn?.(`${variable.address}: ${error.message}`));
  }
}
