import type { Runtime } from '#shared/runtime/runtime.ts';
import type { AccessibleTree } from './accessibility/accessible-tree.ts';
import type { ScreenCanvas } from './surface/screen-canvas.ts';
import type { Tooltip } from './tooltip.ts';

/** What the browser's pointer and key events are handed to. */
export interface InputParts {
  readonly runtime: Runtime;
  readonly screen: ScreenCanvas;
  readonly accessibleTree: AccessibleTree;
  readonly tooltip: Tooltip;
}
