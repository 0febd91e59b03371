import { compileProject } from '#shared/compile/compile.ts';
import { parseText } from '#shared/project/text-form/parse.ts';
import type { Control, Reading } from './scenario.ts';

/** Each object has a variable of its own name, so that a write tells which object it came from. */
export function addressOf(name: Control | Reading): string {
  return `/PLC/${name}`;
}

export const MOMENTARY: readonly Control[] = ['jogUp', 'jogDown'];
export const HIGHEST_SPEED = 100;

export const PLANT = compileProject(
  parseText(
    `[Project]
#Page=main X=0 Y=0 DX=200 DY=400
#Button=jogUp X=0 Y=0 DX=200 DY=40 VarValue=/PLC/jogUp Option=Momentary
#Button=jogDown X=0 Y=40 VarValue=/PLC/jogDown Option=Momentary
#Button=start X=0 Y=80 Action=SetVar=1 VarValue=/PLC/start
#Button=count X=0 Y=120 Action=SetVar+1 VarValue=/PLC/count
#Button=pump X=0 Y=160 Action=SetVar=NotVar VarValue=/PLC/pump
#Slider=speed X=0 Y=200 Limit1=0 Limit2=${HIGHEST_SPEED} VarValue=/PLC/speed
#Variable=setpoint Text=%d X=0 Y=240 Action=SetVar VarValue=/PLC/setpoint
#Variable=level Text=%d X=0 Y=280 VarValue=/PLC/level
#Variable=pressure Text=%d X=0 Y=320 VarValue=/PLC/pressure

[UserVar] Name Type History
/PLC/jogUp Type=BOOL History=no
/PLC/jogDown Type=BOOL History=no
/PLC/start Type=BOOL History=no
/PLC/count Type=DINT History=no
/PLC/pump Type=BOOL History=no
/PLC/speed Type=INT History=no
/PLC/setpoint Type=DINT History=no
/PLC/level Type=DINT History=no
/PLC/pressure Type=DINT History=no
`,
    'plant.pw',
  ),
);
