import type { Feature } from '../../core/workbench/feature.ts';
import { focusFollowsSelection } from './keys.ts';

export const canvas: Feature = {
  start: focusFollowsSelection,
};
