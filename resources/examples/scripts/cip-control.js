// The PLC program of the CIP skid: the sequence, the interlocks and the temperature loop.
const get = (name) => read(`/PLC/${name}`);
const set = (name, value) => write(`/PLC/${name}`, value);

const [READY, RUNNING, HELD, COMPLETE] = [0, 1, 2, 3];
const RINSE = ['V102', 'V501', 'P401', 'P501'];
const STEPS = [
  { name: 'preRinse', needs: RINSE },
  { name: 'caustic', needs: ['V202', 'V201', 'P401', 'P501', 'V401', 'M201'] },
  { name: 'rinse', needs: RINSE },
  { name: 'acid', needs: ['V302', 'V301', 'P401', 'P501', 'V401'] },
  { name: 'finalRinse', needs: RINSE },
  { name: 'drain', needs: ['V501', 'P501'] },
];
const OUTLETS = ['V102', 'V202', 'V302'];
const RETURNS = ['V201', 'V301', 'V501'];

const isOn = (tag) => get(`${tag}.${tag.startsWith('V') ? 'open' : 'running'}`);
const isEmpty = (tag) => get(`${tag}.value`) < get(`Setup.empty${tag}`);
// The command counts too, or two valves that are told at the same time would both open.
const isAnyOpen = (tags) => tags.some((tag) => isOn(tag) || get(`${tag}.command`));
const timeOf = ({ name }) => get(`Recipe.${name}Time`);

/** Caustic and acid must never meet, no pump may run dry, and steam needs a flow to heat. */
const INTERLOCKS = {
  V101: () => get('LT101.value') > get('Setup.overfill'),
  V102: () => isEmpty('LT101') || isAnyOpen(['V202', 'V302']),
  V202: () => isEmpty('LT201') || isAnyOpen(['V102', 'V302']),
  V302: () => isEmpty('LT301') || isAnyOpen(['V102', 'V202']),
  V201: () => isAnyOpen(['V301', 'V302']),
  V301: () => isAnyOpen(['V201', 'V202']),
  V501: () => false,
  P401: () => !OUTLETS.some(isOn) || get('Vessel.level') > get('Setup.mixerFull'),
  P501: () => !RETURNS.some(isOn),
  V401: () => !isOn('P401'),
  M201: () => isEmpty('LT201'),
};

/** A request from the panel stays until it is taken here, so none is missed. */
function take(request) {
  const isAsked = get(request);
  if (isAsked) set(request, false);
  return isAsked;
}

function enter(number, outcome) {
  const step = STEPS[number - 1];
  set('Cip.step', step ? number : 0);
  set('Cip.state', step ? RUNNING : outcome);
  set('Cip.elapsed', 0);
  state.waited = 0;
  if (step?.needs.includes('V401') && !get('TIC401.manual')) set('TIC401.sp', get(`Recipe.${step.name}Temperature`));
}

function runSequence() {
  if (take('Cip.start') && get('Cip.step') === 0) enter(1);
  if (take('Cip.stop')) enter(0, READY);
  const step = STEPS[get('Cip.step') - 1];
  if (step?.needs.every(isOn)) {
    state.waited = 0;
    set('Cip.state', RUNNING);
    set('Cip.elapsed', get('Cip.elapsed') + elapsed);
    if (get('Cip.elapsed') >= timeOf(step)) enter(get('Cip.step') + 1, COMPLETE);
  } else if (step) {
    state.waited = (state.waited ?? 0) + elapsed;
    if (state.waited > get('Setup.patience')) set('Cip.state', HELD);
  }
  const ahead = STEPS.slice(Math.max(0, get('Cip.step') - 1)).reduce((sum, one) => sum + timeOf(one), 0);
  set('Cip.remaining', get('Cip.state') === COMPLETE ? 0 : Math.max(0, Math.ceil(ahead - get('Cip.elapsed'))));
}

/** In Auto the program writes the command, so a change to Manual moves nothing. */
function runDevices() {
  const needs = STEPS[get('Cip.step') - 1]?.needs ?? [];
  const refills = get('LT101.value') < get(isOn('V101') ? 'Setup.refillTo' : 'Setup.refillFrom');
  for (const [tag, interlock] of Object.entries(INTERLOCKS)) {
    const isLocked = interlock();
    const wanted = get(`${tag}.manual`) ? get(`${tag}.command`) : tag === 'V101' ? refills : needs.includes(tag);
    // In Manual the command holds itself, so a jog would never end.
    const isJogged = tag === 'M201' && get('M201.jog') && !get('M201.manual');
    set(`${tag}.interlock`, isLocked);
    // Taking the command away keeps a device in Manual from starting by itself afterwards.
    set(`${tag}.command`, (wanted || isJogged) && !isLocked && !get(`${tag}.fault`));
  }
}

/** It adds the change to the output, so neither Manual nor an interlock winds it up. */
function runLoop() {
  const [pv, gain, integralTime] = [get('TIC401.pv'), get('TIC401.gain'), get('TIC401.integralTime')];
  const error = get('TIC401.sp') - pv;
  const slope = (pv - (state.pv ?? pv)) / elapsed;
  const integral = integralTime > 0 ? (error * elapsed) / integralTime : 0;
  const derivative = get('TIC401.derivativeTime') * (slope - (state.slope ?? slope));
  const change = gain * (error - (state.error ?? error) + integral - derivative);
  Object.assign(state, { pv, error, slope });
  set('TIC401.interlock', !isOn('V401'));
  if (!isOn('V401') || get('TIC401.fault')) set('TIC401.output', 0);
  else if (!get('TIC401.manual')) set('TIC401.output', Math.min(100, Math.max(0, get('TIC401.output') + change)));
}

for (const tag of [...Object.keys(INTERLOCKS), 'TIC401', 'LT101', 'LT201', 'LT301', 'FT401', 'QT501', 'TT501'])
  if (take(`${tag}.reset`)) set(`${tag}.fault`, false);
runSequence();
runDevices();
runLoop();
