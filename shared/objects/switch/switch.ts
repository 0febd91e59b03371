import { paintPlate } from '../../paint/caption.ts';
import { numberOf } from '../../values/value.ts';
import type { Action, ActionList } from '../kit/actions.ts';
import * as common from '../kit/common-properties.ts';
import { countedStates } from '../kit/drawn.ts';
import { defineObject, type Live } from '../kit/object-type.ts';
import { type StateProps, showState, stateCount, stateLooks } from '../signal/states.ts';

const ONE_STEP: ActionList = [[{ kind: 'step', by: 1 }]];

const isOwnStep = (action: Action): action is Extract<Action, { kind: 'step' }> =>
  action.kind === 'step' && !action.target;

/** It runs through its states, as far as its limits allow. One that has only one look has two states, or Limit2's. */
function cycleOf(props: StateProps, live: Live): readonly [number, number] {
  const count = stateCount(props, live);
  const [low = 0, high = Infinity] = live.limits();
  const first = props.limit1 ? Math.ceil(low) : 0;
  const last = Math.min(Math.floor(high), count > 1 ? count - 1 : props.limit2 ? Infinity : 1);
  return [first, last];
}

function stepped(props: StateProps, live: Live, from: number, by: number): number {
  const [first, last] = cycleOf(props, live);
  const next = Math.trunc(from) + by;
  return next >= first && next <= last ? next : by > 0 ? first : last;
}

export const switchType = defineObject({
  name: 'Switch',
  help: 'Steps to its next state with each press, and from the last to the first.',
  template: {
    Text: 'Off,On',
    DX: '120',
    DY: '40',
    Font: 'Arial14.FNT',
    Color: 'black,white',
    Backcolor: '#e6e8ea,#4a6a8a',
    Format: 'Border=Button',
    VarValue: '/PLC/Main/switch{n}',
    VarType: 'INT',
  },
  properties: {
    ...stateLooks,
    value: common.value('The state, counting from 0.', 'Switch'),
    action: common.action('Empty, or SetVar+1, is the step to the next state.'),
    ...common.limits,
    ...common.access,
    ...common.operable,
    ...common.lifecycle,
  },
  role: (props) => (props.texts.base.length > 2 ? 'button' : 'switch'),
  show(props, live) {
    const number = numberOf(live.value);
    const on = number === undefined ? undefined : number >= 1;
    return { ...showState(props, live, 'nearest'), on, pressed: live.pressed };
  },
  paint: paintPlate,
  dynamics: (props, live) => countedStates(stateCount(props, live)),
  writes: (props) => props.action.length === 0,
  input(props) {
    const actions = props.action.length === 0 && props.value ? ONE_STEP : props.action;
    if (!actions.flat().some(isOwnStep)) return common.tapInput(props);
    return {
      plain: { actions, cycle: (live) => cycleOf(props, live) },
      tap(operation) {
        const from = numberOf(operation.current());
        if (from === undefined) return;
        const wrapping = (action: Action): Action =>
          isOwnStep(action)
            ? { kind: 'set', source: { constant: stepped(props, operation.live, from, action.by) } }
            : action;
        operation.run(actions.map((entry) => entry.map(wrapping)));
      },
    };
  },
});
