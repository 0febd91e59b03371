// The steel and the liquids of the CIP skid: what its PLC would measure.
const get = (name) => read(`/PLC/${name}`);
const set = (name, value) => write(`/PLC/${name}`, value);
const add = (name, rate) => set(name, Math.min(100, Math.max(0, get(name) + rate * elapsed)));
const approach = (name, target, seconds) => add(name, (target - get(name)) / Math.max(seconds, elapsed));

const TANKS = [
  { level: 'LT101.value', outlet: 'V102', temperature: 15, conductivity: 0.4 },
  { level: 'LT201.value', outlet: 'V202', inlet: 'V201', temperature: 54, conductivity: get('Recipe.causticConductivity') },
  { level: 'LT301.value', outlet: 'V302', inlet: 'V301', temperature: 42, conductivity: get('Recipe.acidConductivity') },
];
const DRIVES = ['P401', 'P501', 'M201'];
const VALVES = ['V101', 'V102', 'V201', 'V202', 'V301', 'V302', 'V401', 'V501'];
/** In seconds. */
const TRAVEL = 0.5;
/** The percent of a tank that a pump moves in a second. */
const RATE = 0.6;

for (const tag of [...DRIVES, ...VALVES]) {
  const feedback = `${tag}.${DRIVES.includes(tag) ? 'running' : 'open'}`;
  const command = get(`${tag}.command`);
  state[tag] = command === get(feedback) ? 0 : (state[tag] ?? 0) + elapsed;
  if (state[tag] >= TRAVEL) set(feedback, command);
}

const source = get('P401.running') ? TANKS.find(({ outlet }) => get(`${outlet}.open`)) : undefined;
const supply = source ? RATE : 0;
// The return pump draws harder the more stands in the mixer, so that level settles at 12 %.
const back = get('Flow.return') ? RATE * Math.min(1.5, 0.5 + get('Vessel.level') / 24) : 0;
add('Vessel.level', 4 * (supply - back));

for (const tank of TANKS) {
  const returned = tank.inlet && get(`${tank.inlet}.open`) ? back : 0;
  // A dosing station, which is not drawn, tops up the chemicals.
  const fresh = tank.inlet ? (get(tank.level) < get(`Setup.dose${tank.level.split('.')[0]}`) ? RATE : 0) : get('V101.open') ? 2 * RATE : 0;
  add(tank.level, fresh + returned - (tank === source ? supply : 0));
}

const heat = get('V401.open') ? get('TIC401.output') / 2 : 0;
const step = ['preRinse', 'caustic', 'rinse', 'acid'][get('Cip.step') - 1] ?? 'finalRinse';
approach('FT401.value', source ? get(`Recipe.${step}Flow`) + (Math.random() - 0.5) * 0.8 : 0, 1);
approach('TIC401.pv', source ? source.temperature + heat : 20, source ? 4 : 120);
approach('TT501.value', back ? 20 + (get('TIC401.pv') - 20) * 0.91 : 20, back ? 6 : 120);
if (source && back) approach('QT501.value', source.conductivity, 4);
