import type { Listeners } from '../../base/listeners.ts';
import type { Damage } from './damage.ts';
import type { ObjectHost } from './live-object.ts';
import type { OperatorInput } from './operator-input.ts';

/** The runtime, as its parts see it. */
export interface Stage extends ObjectHost {
  readonly damage: Damage;
  readonly onInput: Listeners<OperatorInput>;
}
