import { expect, test } from 'vitest';
import { compile } from '../testing/projects.ts';
import { problemsOf } from './checks.ts';

const PLC = '[Connections] Name Driver Url\nplc Driver=opcua Url=opc.tcp://192.0.2.1:4840';
const VARIABLES = `[UserVar] Name Type Connection Item Expression Simulate
/PLC/level Type=INT Connection=plc Item=i=1
/PLC/list Type=INT[] Connection=plc Item=i=2
/PLC/double Type=INT Expression="{/PLC/level} * 2"
/PLC/kept Type=INT Connection=memory
/PLC/simulated Type=INT
/PLC/feedback Type=INT Simulate=follow(/PLC/simulated,1s)
/PLC/simulatedList Type=INT[]`;

const codesFor = (name, rest = `${VARIABLES}\n\n${PLC}`) =>
  problemsOf(compile(`#Page=a DX=400 DY=400\n#Variable Text=%d X=0 Y=0 DX=90 DY=30 VarValue=${name}\n\n${rest}`)).map(
    ({ code, sheet }) => `${code} ${sheet}`,
  );

test.each(['/PLC/Main/value1', '/PLC/simulated', '/PLC/simulatedList[1]'])('nothing feeds %s', (name) => {
  expect(codesFor(name)).toEqual(['no-source Project']);
  expect(codesFor(name, '')).toEqual([]);
});

test.each(['/PLC/level', '/PLC/level.3', '/PLC/list[1]', '/PLC/double', '/PLC/kept', '/S/APP/own'])(
  '%s has a value',
  (name) => expect(codesFor(name)).toEqual([]),
);

test('a misspelt name is reported once', () => expect(codesFor('/PLC/levle')).toEqual(['unknown-variable Project']));
