import type { Clock } from '../../base/clock.ts';
import type { Sandbox } from '../../scripts/sandbox.ts';
import type { ScriptLog } from '../../scripts/script-log.ts';
import type { Meter } from './meter.ts';
import type { Quality } from './quality.ts';

/** What each part of a display script's API works with. */
export interface RunParts {
  readonly clock: Clock;
  readonly meter: Meter;
  readonly log: ScriptLog;
  readonly quality: Quality;
  sandbox(): Sandbox;
  /** Takes what is to be done when the run ends. */
  onEnd(task: () => void): void;
}
