import type { Runtime } from '#shared/runtime/runtime.ts';
import type { ScreenCanvas } from './screen-canvas.ts';
import type { Tooltip } from './tooltip.ts';
import type { Twin } from './twin/twin.ts';

/** What the browser's pointer and key events are handed to. */
export interface InputParts {
  readonly runtime: Runtime;
  readonly screen: ScreenCanvas;
  readonly twin: Twin;
  readonly tooltip: Tooltip;
}
