import { expect, test } from 'vitest';
import { compareProjects } from '../../diff/changes.ts';
import { isSecretVariable, maskerOf } from '../../edit/sheets/masking.ts';
import { compile } from '../../testing/projects.ts';
import { Secrets } from '../../values/secrets.ts';
import { secretAddresses } from './password-variables.ts';
import { Passwords } from './passwords.ts';

const TEXT = `
  #Page=start
  #Password VarValue=/PLC/entry
  #Button Action=SetVar:/PLC/second=/PLC/first
  #Button Action=SetVar:/PLC/first=/PLC/entry
  #Button Action=SetVar:/S/APP/password_1=hush1&SetVar:/PLC/speed=41
  #Button Action=SetVar=hush2 VarValue=/PLC/servicePassword
  #Button Action=SetVar:/PLC/kennwort=hush3
  [UserVar] Name Type Value Address
  /PLC/servicePassword Type=STRING Value=hush4 Address=AGENT.OBJECTS.code
  /PLC/key Type=STRING Value=hush5 Address=AGENT.OBJECTS.pwd
  /PLC/speed Type=INT Value=42 Address=AGENT.OBJECTS.speed
  /PLC/passwordOk Type=BOOL
`;
const compiled = compile(TEXT);

test.each([
  ['/PLC/entry', true],
  ['/PLC/first', true],
  ['/PLC/second', true],
  ['/PLC/servicePassword', true],
  ['/PLC/key', true],
  ['/PLC/kennwort', true],
  ['/PLC/speed', false],
])('the studio, the exports and the logs agree on %s', (name, isSecret) => {
  const log = new Secrets();
  log.add(secretAddresses(compiled));
  expect({
    studio: isSecretVariable(compiled, name),
    exports: new Passwords(compiled).heldBy(name),
    logs: log.isSecretAddress(compiled.variables.get(name.toLowerCase()).address),
  }).toEqual({ studio: isSecret, exports: isSecret, logs: isSecret });
});

test('the studio shows a bit that is only named like a password', () => {
  expect(isSecretVariable(compiled, '/PLC/passwordOk')).toBe(false);
});

test('neither a sheet nor a list of changes shows a password', () => {
  const cells = compiled.project.sheets.flatMap((sheet) =>
    sheet.rows.flatMap((row) => row.cells.map((_, column) => maskerOf(compiled, sheet)(row, column))),
  );
  expect(cells.join()).not.toContain('hush');
  expect(cells).toEqual(expect.arrayContaining(['SetVar:/S/APP/password_1=••••••&SetVar:/PLC/speed=41', '42']));

  const changed = compile(TEXT.replaceAll('hush', 'hushed').replace('42', '43'));
  const lines = compareProjects(compiled.project, changed.project).map(({ text }) => text);
  expect(lines).toHaveLength(6);
  expect(lines.join()).not.toContain('hush');
  expect(lines.join()).toContain('42 to 43');
});
