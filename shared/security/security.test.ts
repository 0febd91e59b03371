import { describe, expect, test } from 'vitest';
import { AccessMatrix } from '../analysis/security/matrix.ts';
import { compileProject } from '../compile/compile.ts';
import { addPassword, removePassword, setPassword, setUser } from '../edit/security/accounts.ts';
import { generateLoginPage } from '../edit/security/login-page.ts';
import { setLock, sharingDefinition } from '../edit/security/object-lock.ts';
import { setUpPasswords } from '../edit/security/set-up.ts';
import { compile, project, textOf } from '../testing/projects.ts';
import { modeSwitchEffects, passwordWarning } from './advice.ts';
import { levelName, securityOf } from './security.ts';

const plant = (options = '') => `#Page=Init
  #Password VarValue=/S/APP/entry Option=Master_PW=m${options}
  #Page=start DX=640 DY=480
  #Button=service DX=80 DY=40 Action=#Page=service Option=PWL=3
  #Button=both Y=50 Option=PWL=1,Right=tune
  #Page=service
  #Button=reset DX=80 DY=40 Option=ActivationAddress=/on
  #Page=lost
  #Button=never DX=80 DY=40

  [UserVar] Name Value Description
  /S/APP/password_1 Value=a Description=Operator
  /S/APP/password_2 Value=a
  /S/APP/password_3 Value=c Description=Service
  /S/APP/password_16 Value=m

  [Users] Name Password Rights
  tuner Password=t Rights=tune`;

describe('passwords', () => {
  test('give levels or bits; equal ones and a change of mode are explained', () => {
    const [levels, bits] = [securityOf(compile(plant())), securityOf(compile(plant(',Bitwise=AND')))];
    expect([levels.passwordLevels, bits.passwordLevels]).toEqual([
      [2, 3, 32767],
      [2, 4, 32767],
    ]);
    expect([levelName(levels, 3), levelName(bits, 3)]).toEqual(['Service', 'Operator, Bit 1']);
    expect(levels.passwords.map((password) => passwordWarning(levels, password))).toEqual([
      'The same password as password 2, and that one counts.',
      'The same password as Operator, whose users get this level too.',
      undefined,
      'It equals the master password, so it opens everything.',
    ]);
    expect(modeSwitchEffects(levels).slice(1)).toEqual([
      'PWL=3: now Service, password 16; then Operator, password 2',
      'password 16 stops working: its number has no bit',
    ]);
  });

  test('get the sheets and columns that they lack, and leave other cells alone', () => {
    const before = compile('#Page=start\n#Button DX=9 DY=9 Option=PWL=2\n\n[UserVar] Name Unit\n/x Unit=bar');
    const added = setPassword(addPassword(before.project, securityOf(before)).project, 2, { text: '007' }).project;
    expect(textOf(setUser(added, 'operator', { Rights: 'a' }).project).slice(3)).toEqual([
      '[UserVar] Name Unit Type Description Value',
      '/x Unit=bar',
      '/S/APP/password_2 Type=WSTRING Description=Technician Value=007',
      '',
      '[Users] Name Password Rights Language Email TwoFactor',
      'operator Rights=a',
    ]);
    const twice = project('#Page=a\n\n[UserVar] Name\n/S/APP/password_1\n/x\n/s/app/PASSWORD_1');
    expect(textOf(removePassword(twice, 1).project).slice(3)).toEqual(['/x']);
  });

  test('setting up makes Init and takes a variable that is free', () => {
    const before = compile('// first\n#Page=start\n#Variable DX=9 DY=9 VarValue=/S/APP/entry');
    expect(textOf(setUpPasswords(before).project).slice(0, 5)).toEqual([
      '#Page=Init',
      '#Password X=16 Y=16 DX=104 DY=32 VarValue=/S/APP/entry2 VarType=WSTRING',
      '',
      '// first',
      '#Page=start',
    ]);
  });

  test('the Log in button keeps clear of what tells something, or says that it cannot', () => {
    const on = (rows) => generateLoginPage(compile(`#Page=start DX=640 DY=480\n${rows}`));
    const panel = on('#Signal X=0 Y=0 DX=640 DY=480\n#Signal Text=Title X=0 Y=0 DX=640 DY=50');
    expect([compileProject(panel.project).pages[0].root.children[2].box.y, panel.notices]).toEqual([56, []]);
    expect(on('#Button X=0 Y=0 DX=640 DY=480').notices).toHaveLength(1);
  });
});

test('the matrix counts the pages that lead to an object', () => {
  const matrix = new AccessMatrix(compile(plant()));
  const { rows, columns } = matrix;
  expect(columns.map(({ name }) => name).join()).toBe('Everyone,Operator,Level 2,Service,Level 16,Master,tuner');
  expect(rows.map((row) => [0, 2, 3, 6].map((column) => matrix.cell(row, columns[column]).verdict).join())).toEqual([
    'disabled,disabled,open,partly',
    'disabled,partly,partly,partly',
    'unreachable,unreachable,open,partly',
    'unreachable,unreachable,unreachable,unreachable',
  ]);
  expect(matrix.explain(rows[2], columns[2])).toBe(
    'Out of reach: on start, service needs level 3 (Service). Path: start (service) → service. It also depends on /on.',
  );
});

describe('a level inside groups', () => {
  const nested = (own, passed, given) => `$Group=inner DX=80 DY=80
    #Button=a X=0 Y=0 DX=80 DY=40 Option="${own}"
    #Button=b X=0 Y=40 DX=80 DY=40
    $Group=outer DX=80 DY=80
    #Group=inner X=0 Y=0 Option="${passed}"
    #Page=start DX=640 DY=480
    #Group=outer X=0 Y=0 Option="${given}"
    #Group=outer X=100 Y=0 Option="${given}"`;
  const levelsAfter = (compiled, alone, text = '5') => {
    const edit = setLock(compiled, new AccessMatrix(compiled).rows[0], 'PWL', text, alone);
    return new AccessMatrix(compileProject(edit.project)).rows.map(({ node }) => node.props.level ?? 0);
  };

  test.each([
    ['', '', '', 'inner', 0],
    ['PWL=2', '', '', 'inner', 2],
    ['PWL={%1}', '2', '', 'outer', 2],
    ['{%1}', 'PWL=2', '', 'outer', 2],
    ['PWL={%1}', '{%1}', '2', undefined, 2],
    ['{%1}', 'PWL={%1}', '2', undefined, 2],
    ['PWL=1,{%1}', '{%1}', 'PWL=2', undefined, 2],
    ['{%1}', '{%1}', '', undefined, 0],
  ])('%j from %j from %j', (own, passed, given, shared, old) => {
    const compiled = compile(nested(own, passed, given));
    expect(sharingDefinition(compiled.project, new AccessMatrix(compiled).rows[0], 'PWL')?.name).toBe(shared);
    expect(levelsAfter(compiled, true)).toEqual([5, 0, old, 0]);
    expect(levelsAfter(compiled, false)).toEqual([5, 0, shared ? 5 : old, 0]);
  });

  test('an argument that serves another object too is reported', () => {
    const compiled = compile(nested('PWL={%1}', '{%1}', '2').replace('#Button=b', '#Button=b Option=PWL={%1}'));
    expect(setLock(compiled, new AccessMatrix(compiled).rows[0], 'PWL', '5', true).notices).toEqual([
      'The same argument also changed outer/inner/b.',
    ]);
  });
});
