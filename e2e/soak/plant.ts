import { readFile } from 'node:fs/promises';
import type { Workspace } from '../support/fixtures.ts';

export const FAST_ADDRESSES = Array.from({ length: 20 }, (_, index) => `/PLC/Fast/value${index}`);

const PUMP_SCRIPT = `let changes = 0;
console.log('Opened', webMI.query.base);
webMI.data.subscribe('/PLC/Filler/pressure', () => changes++);
webMI.addEvent(webMI.data, 'clientvariableschange', ({ username }) => console.log('User', username));
setInterval(() => webMI.data.read('/PLC/T201/level', () => {}), 2000);`;

/** Each a piece of the example, and what takes its place. */
const CHANGES = [
  [' TwoFactor=app', ''],
  ['$Group=pump ', '$Group=pump Option=Script=scripts/pump.js '],
  [
    '\n/S/APP/password_1 ',
    `${FAST_ADDRESSES.map((address) => `\n${address} Type=REAL Simulate=sine(0,100,3s)`).join('')}\n/S/APP/password_1 `,
  ],
  [
    '\n/PLC/T102/level.low ',
    `\n/PLC/Fast/high Variable=${FAST_ADDRESSES[0]} Condition=>50 Text="Comes and goes"\n/PLC/T102/level.low `,
  ],
] as const;

/** The filling line, with a script in each pump, more that moves, and a user who needs no second factor. */
export async function writePlant(workspace: Workspace): Promise<string> {
  let text = await readFile(await workspace.example('filling-line.pw'), 'utf8');
  for (const [piece, replacement] of CHANGES) {
    if (!text.includes(piece)) throw new Error(`The example no longer has "${piece.trim()}".`);
    text = text.replace(piece, () => replacement);
  }
  await workspace.write('scripts/pump.js', PUMP_SCRIPT);
  return workspace.write('plant.pw', text);
}
