// The rows that the devices have in common, in the text form. `{%1}` is the caption in Text, and the structure elsewhere.

import { ACTIVE, FAULT, INK, KEY, MANUAL, MUTED, OUTLINE, PAPER, RULE, TITLE, VALUE } from './device.ts';

/** An idle device is often interlocked, so that sign has no colour to draw the eye. */
const SIGN_COLORS = { manual: MANUAL, interlock: PAPER, warning: FAULT };

export const at = (x: number, y: number, width: number, height: number): string =>
  `X=${x} Y=${y} DX=${width} DY=${height}`;
export const words = (font: string, color: string): string =>
  `Font=Arial${font}.FNT Color=${color} Backcolor=transparent`;
export const shownBy = (member: string): string => `VarState={%1}.${member} Option=VarStateOnOffInverted`;

export const BUTTON = `Font=Arial14.FNT Color=${INK} Backcolor=${KEY} Format=Border=Button`;
export const ENTRY = `Font=Arial14F.FNT Color=${VALUE} Backcolor=white Format=Border=Signal Action=SetVar`;

export const groupHead = (width: number, height: number): string => `DX=${width} DY=${height} ${words('12', INK)}`;
export const faceplateHead = (width: number, height: number): string =>
  `DX=${width} DY=${height} Font=Arial14.FNT Color=${TITLE} Backcolor=${PAPER} Format=Border=R1`;

export const badge = (member: string, sign: keyof typeof SIGN_COLORS, x: number, y: number, size = 18): string =>
  `#Symbol=${member} Text=${sign} ${at(x, y, size, size)} Color=${INK} Backcolor=${SIGN_COLORS[sign]} ${shownBy(member)}`;

export const faultFrame = (width: number, height: number): string =>
  `#Rect=faultFrame ${at(1, 1, width - 2, height - 2)} Color=${FAULT} Backcolor=transparent ${shownBy('fault')},Width=2,Radius=4`;

export const stateSymbol = (symbol: string, member: string, box: string): string =>
  `#Symbol=symbol Text=${symbol} ${box} Color=${OUTLINE} Backcolor=${PAPER},${ACTIVE} VarValue={%1}.${member}`;

/** The whole device is the touch target, and its caption is what a screen reader says. */
export const opener = (width: number, height: number): string =>
  `#Button=faceplate Text={%1} ${at(0, 0, width, height)} ${words('12', INK)} Format=Invisible Action=Open=faceplate`;

export const label = (text: string, x: number, y: number, width: number, height = 20): string =>
  `#Signal Text="${text}" ${at(x, y, width, height)} ${words('12', MUTED)} Option=Pos=Left`;

const headingName = (member: string): string => `${member}Heading`;

/** It goes with the member, where the PLC lacks that. Only its name can say so, since it binds no variable. */
export const headingOf = (member: string, number: number, labelRow: string): string =>
  labelRow.replace('#Signal', `#Signal=${headingName(member)}${number}`);

export const isHeadingOf = (member: string, name: string): boolean => name.startsWith(headingName(member));

export const rule = (y: number, width: number): string =>
  `#Rect ${at(16, y, width - 32, 1)} Color=transparent Backcolor=${RULE} Option=Width=0`;

export const titleBar = (width: number): string => `\
#Rect ${at(0, 0, width, 48)} Color=transparent Backcolor=${TITLE} Option=Width=0
#Signal=title Text={%1} ${at(12, 5, width - 64, 22)} ${words('16F', 'white')} Option=Pos=Left
#Signal=description Text={%2} ${at(12, 26, width - 64, 17)} ${words('12', RULE)} Option=Pos=Left
#Button=dismiss Text=× ${at(width - 48, 0, 48, 48)} Font=Arial24.FNT Color=white Backcolor=${TITLE},${ACTIVE} Action=Close`;

/** A button cannot show a value, so each lies unseen over a plate that shows what the PLC has. */
export const modeKeys = (y: number, width: number): string => {
  const half = (width - 40) / 2;
  const [left, right] = [at(16, y, half, 40), at(24 + half, y, half, 40)];
  return `\
#Signal=isAuto Text="• Auto,Auto" ${left} Font=Arial14.FNT Color=white,${INK} Backcolor=${ACTIVE},${KEY} Format=Border=Button VarValue={%1}.manual
#Button=auto Text=Auto ${left} ${words('14', INK)} Format=Invisible Action=SetVar=0 VarValue={%1}.manual
#Signal=isManual Text="Manual,• Manual" ${right} Font=Arial14.FNT Color=${INK} Backcolor=${KEY},${MANUAL} Format=Border=Button VarValue={%1}.manual
#Button=manual Text=Manual ${right} ${words('14', INK)} Format=Invisible Action=SetVar=1 VarValue={%1}.manual`;
};

/** It takes the place of a command that the interlock hides. */
export const lockedPlate = (box: string): string =>
  `#Signal=locked Text=Locked ${box} ${words('14', MUTED)} Format=Border=Standard ${shownBy('interlock')}`;

const condition = (member: string, sign: keyof typeof SIGN_COLORS, texts: string, y: number): string => `\
#Ellipse ${at(23, y + 15, 10, 10)} Color=${MUTED} Backcolor=transparent VarState={%1}.${member}
${badge(member, sign, 16, y + 8, 24)}
#Signal=${member}State Text="${texts}" ${at(44, y, 108, 40)} ${words('14', `${MUTED},${INK}`)} VarValue={%1}.${member} Option=Pos=Left`;

export const interlockRow = (y: number): string => condition('interlock', 'interlock', 'No interlock,Interlocked', y);

/** The PLC clears the request, since it could miss a pulse as short as a tap. */
export const faultRow = (y: number, width: number): string => `\
${condition('fault', 'warning', 'No fault,Fault', y)}
#Button=reset Text=Reset ${at(width / 2 + 4, y, (width - 40) / 2, 40)} ${BUTTON} Action=SetVar=1 VarValue={%1}.reset ${shownBy('fault')}`;

export const MODE_MEMBERS = `\
$path.manual Type=BOOL Value=false Description="$tag is in manual mode"
$path.interlock Type=BOOL Value=false Description="$tag is interlocked"`;

export const FAULT_MEMBERS = `\
$path.fault Type=BOOL Value=false Description="$tag has a fault"
$path.reset Type=BOOL Value=false Description="$tag: request to reset the fault, cleared by the PLC"`;
