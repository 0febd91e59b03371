import type { CommonProps } from '../../objects/kit/property-values.ts';
import type { Lock } from '../../security/locks.ts';
import { lacksRight } from '../../security/locks.ts';
import { valuesEqual } from '../../values/value.ts';
import type { WebMIData } from '../../webmi/api.ts';
import type { Surroundings } from './appearance.ts';
import { NORMAL_STATE, type VarState, varStateOf } from './var-state.ts';
import type { VariableStore } from './variable-store.ts';

/** What an object's own row says about seeing and using it now. Its groups have their say too. */
export interface Availability {
  readonly state: VarState;
  readonly hidden: boolean;
  /** Disabled for want of a level, a right or the activation value. */
  readonly denied: boolean;
  /** Locked, but pressing it opens this page. */
  readonly loginPage: string | undefined;
}

/** What decides whether an object can be seen and used. */
export interface Conditions extends Surroundings {
  readonly data: WebMIData;
  readonly store: VariableStore;
  readonly levels: { lockOf(level: number | undefined): Lock | undefined };
}

const OPEN: Availability = { state: NORMAL_STATE, hidden: false, denied: false, loginPage: undefined };

export function availabilityOf(props: CommonProps, stage: Conditions): Availability {
  const { level, right, activation, activationValue = '1' } = props;
  if (!props.state && !level && !right && !activation) return OPEN;
  const state = stateOf(props, stage);
  const lock = stage.levels.lockOf(level);
  const activated = activation && stage.read(activation);
  const isInactive = activation !== undefined && (activated === undefined || !valuesEqual(activated, activationValue));
  return {
    state,
    hidden: state.hidden || lock === 'hidden',
    denied: lock === 'disabled' || lacksRight(right, stage.data.clientVariables.right ?? []) || isInactive,
    loginPage: typeof lock === 'object' ? lock.page : undefined,
  };
}

function stateOf({ state, stateInverted = false }: CommonProps, { store }: Conditions): VarState {
  if (!state) return NORMAL_STATE;
  // A name that cannot be spelled says as little as a bad value.
  const unspelled = state.parts
    ?.map((part) => (typeof part === 'string' ? undefined : store.slotOf(part)))
    .find((slot) => slot && !slot.good);
  return varStateOf(unspelled ? { ...unspelled, last: undefined } : store.slotOf(state), stateInverted);
}
