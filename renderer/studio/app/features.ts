import type { Feature } from '../core/workbench/feature.ts';
import { canvas } from '../features/canvas/feature.ts';
import { link } from '../features/link/feature.ts';
import { opening } from '../features/opening/feature.ts';
import { outline } from '../features/outline/feature.ts';
import { pages } from '../features/pages/feature.ts';
import { palette } from '../features/palette/feature.ts';
import { plant } from '../features/plant/feature.ts';
import { preview } from '../features/preview/feature.ts';
import { problems } from '../features/problems/feature.tsx';
import { properties } from '../features/properties/feature.ts';
import { saving } from '../features/saving/feature.ts';
import { scripts } from '../features/scripts/feature.tsx';
import { security } from '../features/security/feature.ts';
import { sheets } from '../features/sheets/feature.ts';
import { simulator } from '../features/simulator/feature.tsx';
import { tests } from '../features/tests/feature.ts';
import { usages } from '../features/usages/feature.ts';
import { variables } from '../features/variables/feature.ts';

/** They start in this order and end in the reverse one, so `link` leaves a PLC before `plant` ends. Tabs have this order too. */
export const FEATURES: readonly Feature[] = [
  pages,
  palette,
  outline,
  properties,
  problems,
  preview,
  usages,
  tests,
  simulator,
  scripts,
  plant,
  link,
  canvas,
  sheets,
  variables,
  security,
  saving,
  opening,
];
