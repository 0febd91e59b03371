import type { Command } from '../commands.ts';
import type { Plant, Service } from '../service.ts';

export class History implements Service {
  readonly plant: Plant;
  readonly dataFolder: string | undefined;

  constructor(plant: Plant, dataFolder: string | undefined) {
    this.plant = plant;
    this.dataFolder = dataFolder;
  }

  commandNamed(_name: string): Command | undefined {
    return undefined;
  }

  load: Service['load'] = () => {};

  close(): void {}
}
