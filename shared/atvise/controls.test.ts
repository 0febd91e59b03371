import { expect, test } from 'vitest';
import { cellColor, svgColor } from './colors.ts';
import { argumentsOf, CONTROLS } from './controls.ts';

const MENU = 'elementPosition fadeInAtHover elementOffsetX elementOffsetY clickareaEnlargement';
const EVERY = `base alarm statusEnabled statusTrigger fontFamily fontColor borderColor statusIndication alarmIndication
  displayAcNotification ${MENU}`;
const BAR = `${EVERY} label unit min max fontSizeValue fontSizeLabels fontSizeUnit decimalPositions fillColor barColor
  barColorInactive barColorLimitsOn limitLowLow limitLow limitHigh limitHighHigh limitLowLowFill limitLowFill limitHighFill
  limitHighHighFill scale scaleColor smallScaleColor nodeMin nodeMax nodeLowLow nodeLow nodeHigh nodeHighHigh
  horizontalMode fill compatibilityMode`;
const KEY = `${EVERY} fontSize fillColorInactive symbolColor strokePressed focusStrokeColor outputNode tabIndex tooltip
  right activeNode activeValue`;
const ARGUMENTS = {
  bar: BAR,
  slider: `${BAR} barColorNotEditable symbolColor editable right activeNode activeValue fillColorInactive fillColorNotEditable`,
  button: `${KEY} labelOn labelOff valueOn outputValueOn outputValueOff visibilityLabel visibilitySymbol symbolOn symbolOff
    symbolColorOn fillOn fillOff extraBorderColor`,
  radiobutton: `${KEY} radiogroupId label value preselected fillColor selectAreaFill selectAreaFillPressed symbol
    consistencyGroup fill compatibilityMode`,
};

// The first chooses the type, as `style` chooses the library's folder.
const ARGUMENTS_NOT_CARRIED = ['horizontalMode', 'compatibilityMode'];
const OURS = 'style dataType state stateInverted level initAction exitAction comment';
const PROPERTIES_NOT_CARRIED = {
  bar: `${OURS} right activation activationValue tooltip`,
  slider: `${OURS} round consistencyGroup tabIndex tooltip`,
  button: `${OURS} consistencyGroup onMarkColor`,
  radiobutton: `${OURS} editable`,
};

test.each(CONTROLS)(
  '$widget has every argument and property in the table, or knowingly not',
  ({ widget, type, links }) => {
    const kind = widget.split('_')[0];
    const wanted = ARGUMENTS[kind].split(/\s+/).filter((name) => !ARGUMENTS_NOT_CARRIED.includes(name));
    expect(new Set(links.flatMap(argumentsOf))).toEqual(new Set(wanted));
    const left = Object.keys(type.properties).filter((key) => !links.some((link) => link.key === key));
    expect(left.sort()).toEqual(PROPERTIES_NOT_CARRIED[kind].split(' ').sort());
  },
);

test('colours change their spelling', () => {
  const texts = [
    '#F00',
    'rgb(1, 2, 3)',
    '#11223380',
    'none',
    'SYSTEM.GLOBALS.atvAccent1',
    'url(#a)',
    svgColor('#11223301'),
  ];
  expect(texts.map((text) => cellColor(text))).toEqual([
    '#ff0000',
    '#010203',
    '#80112233',
    'transparent',
    'atvAccent1',
    undefined,
    '#01112233',
  ]);
});
