import type { Command } from '../commands.ts';
import type { Plant, Service } from '../service.ts';

export class ServerScripts implements Service {
  readonly plant: Plant;

  constructor(plant: Plant) {
    this.plant = plant;
  }

  /** For `methodsupport`. */
  methodNames(): string[] {
    return [];
  }

  commandNamed(_name: string): Command | undefined {
    return undefined;
  }

  load: Service['load'] = () => {};

  close(): void {}
}
