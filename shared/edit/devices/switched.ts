// The devices that are either on or off: valves, the pump and the motor.

import { type Definition, type Device, INK } from './device.ts';
import {
  at,
  BUTTON,
  badge,
  FAULT_MEMBERS,
  faceplateHead,
  faultFrame,
  faultRow,
  groupHead,
  headingOf,
  interlockRow,
  label,
  lockedPlate,
  MODE_MEMBERS,
  modeKeys,
  opener,
  rule,
  stateSymbol,
  titleBar,
  words,
} from './parts.ts';

interface Kind {
  readonly name: string;
  readonly symbol: string;
  /** The member in which the PLC reports the state. */
  readonly feedback: string;
  readonly states: string;
  readonly commands: readonly [on: string, off: string];
}

const DRIVE = { feedback: 'running', states: 'Stopped,Running', commands: ['Start', 'Stop'] } as const;
const KINDS = {
  valve: {
    name: 'valve',
    symbol: 'valve-pneumatic',
    feedback: 'open',
    states: 'Closed,Open',
    commands: ['Open', 'Close'],
  },
  pump: { name: 'pump', symbol: 'pump', ...DRIVE },
  motor: { name: 'motor', symbol: 'motor', ...DRIVE },
} satisfies Record<string, Kind>;

/** An interlock takes away only the command that switches on, so that the operator can always make it safe. */
const faceplateOf = ({ name, symbol, feedback, states, commands: [on, off] }: Kind): Definition => ({
  name: `${name}Faceplate`,
  about: `The faceplate of a ${name}.`,
  head: faceplateHead(304, 368),
  objects: `\
${titleBar(304)}
${stateSymbol(symbol, feedback, at(16, 60, 48, 48))}
#Signal=state Text=${states} ${at(76, 60, 212, 28)} ${words('20F', INK)} VarValue={%1}.${feedback} Option=Pos=Left
#Signal=command Text="Command: ${off},Command: ${on}" ${at(76, 88, 212, 20)} ${words('12', INK)} VarValue={%1}.command Option=Pos=Left
${rule(120, 304)}
${headingOf('manual', 1, label('Mode', 12, 126, 276))}
${modeKeys(148, 304)}
${headingOf('manual', 2, label('Commands, in Manual only', 12, 194, 276))}
#Button=${off.toLowerCase()} Text=${off} ${at(16, 216, 132, 40)} ${BUTTON} Action=SetVar=0 VarValue={%1}.command Option=ActivationAddress={%1}.manual
${lockedPlate(at(156, 216, 132, 40))}
#Button=${on.toLowerCase()} Text=${on} ${at(156, 216, 132, 40)} ${BUTTON} Action=SetVar=1 VarValue={%1}.command VarState={%1}.interlock Option=ActivationAddress={%1}.manual
${rule(272, 304)}
${interlockRow(278)}
${faultRow(314, 304)}`,
});

const membersOf = ({ feedback, commands: [on] }: Kind): string => `\
$path.command Type=BOOL Value=false Description="$tag: command to ${on.toLowerCase()}"
$path.${feedback} Type=BOOL Value=false Description="$tag is ${feedback}" Simulate=follow($path.command,500ms)
${MODE_MEMBERS}
${FAULT_MEMBERS}`;

/** `box` puts the symbol's ports on the 8 px grid, and its pipe 40 px below the top. */
const lying = (kind: Kind, box: string, height: number): Pick<Device, 'group' | 'faceplate' | 'members'> => ({
  faceplate: faceplateOf(kind),
  members: membersOf(kind),
  group: {
    name: kind.name,
    about: `A ${kind.name} that opens its faceplate.`,
    head: groupHead(96, height),
    objects: `\
${faultFrame(96, height)}
${stateSymbol(kind.symbol, kind.feedback, box)}
#Signal=caption Text={%1} ${at(0, height - 19, 96, 16)} ${words('12F', INK)}
${badge('manual', 'manual', 4, 4)}
${badge('interlock', 'interlock', 4, height - 21)}
${badge('fault', 'warning', 73, 4)}
${opener(96, height)}`,
  },
});

export const VALVE: Device = {
  label: 'Valve device',
  keywords: 'shut-off horizontal',
  tag: 'V',
  description: 'Valve',
  ...lying(KINDS.valve, at(24, 4, 48, 48), 72),
};

export const VERTICAL_VALVE: Device = {
  ...VALVE,
  label: 'Vertical valve',
  keywords: 'shut-off upright',
  group: {
    name: 'verticalValve',
    about: 'A valve in a vertical pipe that opens its faceplate.',
    head: groupHead(112, 64),
    objects: `\
${faultFrame(112, 64)}
${stateSymbol(KINDS.valve.symbol, 'open', at(4, 8, 48, 48))} Option=Rotate=90
#Signal=caption Text={%1} ${at(50, 24, 62, 16)} ${words('12F', INK)} Option=Pos=Left
${badge('manual', 'manual', 73, 41)}
${badge('interlock', 'interlock', 53, 41)}
${badge('fault', 'warning', 53, 5)}
${opener(112, 64)}`,
  },
};

export const PUMP: Device = {
  label: 'Pump device',
  keywords: 'drive',
  tag: 'P',
  description: 'Pump',
  ...lying(KINDS.pump, at(24, 16, 48, 48), 88),
};

export const MOTOR: Device = {
  label: 'Motor device',
  keywords: 'drive agitator',
  tag: 'M',
  description: 'Motor',
  ...lying(KINDS.motor, at(24, 20, 48, 40), 88),
};
