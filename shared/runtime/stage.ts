import type { Clock } from '../clock.ts';
import type { Value } from '../values/value.ts';
import type { WebMIData } from '../webmi/data.ts';
import type { Surroundings } from './appearance.ts';
import type { Listeners } from './events.ts';
import type { Levels } from './levels.ts';
import type { LiveObject } from './live-object.ts';
import type { OperatorInput } from './operator-input.ts';
import type { Refusal } from './refusal.ts';
import type { VariableStore } from './variable-store.ts';

/** The runtime, as its objects and parts see it. */
export interface Stage extends Surroundings {
  readonly data: WebMIData;
  readonly store: VariableStore;
  readonly levels: Pick<Levels, 'lockOf'>;
  readonly clock: Clock;
  readonly onInput: Listeners<OperatorInput>;
  readonly onRefusal: Listeners<Refusal>;
  /** What the object's consistency group holds for its variable. */
  pendingFor(object: LiveObject): Value | undefined;
  /** Something that the object depends on has changed. */
  touch(object: LiveObject): void;
}
