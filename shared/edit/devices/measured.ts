// The devices that show a number: the analogue value and the PID loop.

import { BAND, type Device, INK, KEY, MUTED, PAPER, RULE, VALUE, WARNING } from './device.ts';
import {
  at,
  badge,
  ENTRY,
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
  shownBy,
  titleBar,
  words,
} from './parts.ts';

/** Without these arguments, Min and Max of the variable are the scale. */
const SCALE = 'Limit1={%1} Limit2={%1}';
const PERCENT = 'Limit1=0 Limit2=100';

const card = (width: number, height: number): string => `\
#Rect ${at(0, 0, width, height)} Color=${RULE} Backcolor=${PAPER} Option=Radius=4
#Signal=caption Text={%1} ${at(4, 4, width - 8, 16)} ${words('12F', INK)} Option=Pos=Left`;

const number = (member: string, font: string, box: string, align = 'Right'): string =>
  `#Variable=${member} Text=%1.1f ${box} ${words(font, VALUE)} VarValue={%1}.${member} Option=Pos=${align}`;

const unitAt = (box: string): string => `#Signal=unit Text={%3} ${box} ${words('12', MUTED)} Option=Pos=Right`;

const bar = (member: string, box: string, color: string, ground: string, scale = SCALE): string =>
  `#Bar=${member}Bar ${box} Color=${color} Backcolor=${ground} ${scale} VarValue={%1}.${member} Option=Fill=Right`;

/** The low limit's bar covers the start of the high limit's, which leaves the band between them. */
const bandedBar = (x: number, y: number, width: number, third: number): string => `\
${bar('high', at(x, y, width, 3 * third), BAND, KEY)}
${bar('low', at(x, y, width, 3 * third), KEY, 'transparent')}
${bar('value', at(x, y + third, width, third), VALUE, 'transparent')}`;

const beyond = (member: string, text: string, font: string, box: string): string =>
  `#Signal=${member} Text="${text}" ${box} Font=Arial${font}.FNT Color=${INK} Backcolor=${WARNING} ${shownBy(member)}`;

const trend = (variables: string, box: string): string =>
  `#Trend=trend ${box} Font=Arial11.FNT Color=${MUTED} Backcolor=white Format=Border=Standard ${SCALE} VarValue=${variables} Option=Range=2min,DY=0`;

const entry = (member: string, text: string, x: number, y: number, width: number, more: string): string => `\
${label(text, x - 4, y - 22, width + 8)}
#Variable=${member}Entry ${at(x, y, width, 40)} ${ENTRY} VarValue={%1}.${member} ${more}`;

export const ANALOGUE_VALUE: Device = {
  label: 'Analogue value',
  keywords: 'analog measurement instrument transmitter sensor',
  tag: 'AI',
  description: 'Measured value',
  unit: '%',
  group: {
    name: 'analogue',
    about: 'A measured value that opens its faceplate.',
    head: groupHead(104, 56),
    objects: `\
${card(104, 56)}
${number('value', '18F', at(4, 20, 56, 22), 'Left')}
${unitAt(at(54, 23, 46, 18))}
${bandedBar(8, 44, 88, 2)}
${beyond('tooLow', 'LO', '11F', at(70, 5, 26, 15))}
${beyond('tooHigh', 'HI', '11F', at(70, 5, 26, 15))}
${faultFrame(104, 56)}
${badge('fault', 'warning', 51, 3)}
${opener(104, 56)}`,
  },
  faceplate: {
    name: 'analogueFaceplate',
    about: 'The faceplate of a measured value.',
    head: faceplateHead(304, 432),
    objects: `\
${titleBar(304)}
#Variable=value Text="%1.1f {%3}" ${at(12, 58, 188, 36)} ${words('26F', VALUE)} VarValue={%1}.value Option=Pos=Left
${beyond('tooLow', 'Too low', '14F', at(208, 62, 80, 28))}
${beyond('tooHigh', 'Too high', '14F', at(208, 62, 80, 28))}
${bandedBar(16, 100, 272, 6)}
${trend('{%1}.value', at(16, 132, 272, 160))}
${entry('low', 'Low limit', 16, 320, 132, `Text=%1.1f ${SCALE}`)}
${entry('high', 'High limit', 156, 320, 132, `Text=%1.1f ${SCALE}`)}
${rule(372, 304)}
${faultRow(380, 304)}`,
  },
  members: `\
$path.value Type=REAL Value=50 Min=0 Max=100 Description=$tag Simulate=sine(35,65,40s)
$path.low Type=REAL Value=20 Min=0 Max=100 Description="$tag low limit"
$path.high Type=REAL Value=80 Min=0 Max=100 Description="$tag high limit"
$path.tooLow Type=BOOL Description="$tag is below its low limit" Expression="{$path.value} < {$path.low}"
$path.tooHigh Type=BOOL Description="$tag is above its high limit" Expression="{$path.value} > {$path.high}"
${FAULT_MEMBERS}`,
};

const reading = (member: string, text: string, unit: string, y: number, color: string, scale: string): string => `\
${label(text, 12, y, 52, 24)}
${bar(member, at(64, y + 7, 120, 10), color, KEY, scale)}
${number(member, '16F', at(188, y, 60, 24))}
${label(unit, 246, y, 52, 24)}`;

export const PID_LOOP: Device = {
  label: 'PID loop',
  keywords: 'controller control setpoint',
  tag: 'C',
  description: 'Control loop',
  unit: '%',
  group: {
    name: 'pid',
    about: 'A control loop that opens its faceplate.',
    head: groupHead(136, 72),
    objects: `\
${card(136, 72)}
${number('pv', '18F', at(4, 20, 64, 22), 'Left')}
${unitAt(at(72, 23, 60, 18))}
#Variable=sp Text="SP %1.1f" ${at(4, 42, 64, 16)} ${words('12', MUTED)} VarValue={%1}.sp Option=Pos=Left
#Variable=output Text="Out %1.0f %" ${at(62, 42, 70, 16)} ${words('12', MUTED)} VarValue={%1}.output Option=Pos=Right
${bar('output', at(8, 61, 120, 4), MUTED, KEY, PERCENT)}
${faultFrame(136, 72)}
${badge('manual', 'manual', 113, 4)}
${badge('interlock', 'interlock', 93, 4)}
${badge('fault', 'warning', 73, 4)}
${opener(136, 72)}`,
  },
  faceplate: {
    name: 'pidFaceplate',
    about: 'The faceplate of a control loop.',
    head: faceplateHead(592, 384),
    objects: `\
${titleBar(592)}
${reading('pv', 'PV', '{%3}', 58, VALUE, SCALE)}
${reading('sp', 'SP', '{%3}', 82, MUTED, SCALE)}
${reading('output', 'Output', '%', 106, MUTED, PERCENT)}
${rule(136, 304)}
${headingOf('manual', 1, label('Mode', 12, 142, 276))}
${modeKeys(164, 304)}
${entry('sp', 'Setpoint', 16, 232, 132, `Text=%1.1f ${SCALE}`)}
${lockedPlate(at(156, 232, 132, 40))}
${entry('output', 'Output, in Manual only', 156, 232, 132, `Text=%1.1f ${PERCENT} VarState={%1}.interlock Option=ActivationAddress={%1}.manual`)}
${rule(286, 304)}
${interlockRow(292)}
${faultRow(328, 304)}
${trend('{%1}.pv,{%1}.sp', at(304, 64, 272, 223))}
${entry('gain', 'Gain', 304, 328, 85, 'Text=%1.2f')}
${entry('integralTime', 'Integral, s', 397, 328, 86, 'Text=%1.1f')}
${entry('derivativeTime', 'Derivative, s', 491, 328, 85, 'Text=%1.1f')}`,
  },
  members: `\
$path.pv Type=REAL Value=50 Min=0 Max=100 Description="$tag PV" Simulate=follow($path.sp,2s)
$path.sp Type=REAL Value=50 Min=0 Max=100 Description="$tag SP"
$path.output Type=REAL Value=40 Unit=% Min=0 Max=100 Description="$tag output"
$path.gain Type=REAL Value=1 Min=0 Max=100 Description="$tag gain"
$path.integralTime Type=REAL Value=20 Unit=s Min=0 Max=3600 Description="$tag integral time; 0 is off"
$path.derivativeTime Type=REAL Value=0 Unit=s Min=0 Max=3600 Description="$tag derivative time; 0 is off"
${MODE_MEMBERS}
${FAULT_MEMBERS}`,
};
