import type { Feature } from '../../core/workbench/feature.ts';
import { followSimulation } from './simulation.ts';

export const plant: Feature = {
  start: followSimulation,
};
