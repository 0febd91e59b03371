import type { Feature } from '../../core/workbench/feature.ts';
import { guardClosing } from './closing.ts';

export const opening: Feature = {
  start: guardClosing,
};
