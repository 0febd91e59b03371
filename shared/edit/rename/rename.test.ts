import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gatherTargets } from '../../analysis/usages.ts';
import { compileProject } from '../../compile/compile.ts';
import { finish } from '../../project/steps.ts';
import { CROSS_REFERENCED } from '../../testing/cross-referenced.ts';
import { compile, nodesOf, textOf } from '../../testing/projects.ts';
import { fixedNameFault } from './name-faults.ts';
import { gatherRename, renameEverywhere } from './rename.ts';

const targetsOf = (project) => finish(gatherTargets(project).steps);
const compiled = compile(CROSS_REFERENCED);
const rename = (kind, name, to, source = compiled) => renameEverywhere(source, { kind, name }, to);
const changed = (...args) => rename(...args).changes.map(({ after }) => after);
const notes = (...args) =>
  rename(...args)
    .notes.map(({ text }) => text)
    .join(' ');

/** All that runs, without the rows and sheets that it was read from. */
function running({ pages, simulation, problems }) {
  const nodes = pages.flatMap(({ root }) => [root, ...nodesOf(root)]);
  const objects = nodes.map(({ address, box, props, moving }) => ({ address, box, props, moving }));
  return JSON.stringify([objects, simulation, problems.map(({ code }) => code)], (key, value) => {
    if (key === 'table') return undefined;
    return value instanceof Map ? [...value] : typeof value === 'bigint' ? String(value) : value;
  }).toLowerCase();
}

test('after a rename the compiled project is the same but for the name', () => {
  const targets = targetsOf(compiled).filter(
    (target) => !fixedNameFault(compiled, target) && !/^atv|\]$|%/.test(target.name),
  );
  expect(new Set(targets.map(({ kind }) => kind)).size).toBe(7);
  fc.assert(
    fc.property(fc.stringMatching(/^zq[a-zA-Z0-9_ -]{0,5}z$/), (word) => {
      for (const { kind, name } of targets) {
        // Only the argument of a name that is put together can change.
        const [part] = /P\d|\w+$/.exec(name);
        const { project } = rename(kind, name, name.replace(part, word));
        const after = running(compileProject(project));
        expect(after.replaceAll(word.toLowerCase(), part.toLowerCase()), `${kind} ${name}`).toBe(running(compiled));
        expect(targetsOf(compileProject(project))).not.toContainEqual(expect.objectContaining({ kind, name }));
      }
    }),
    { numRuns: 3 },
  );
});

test('only references change, not texts that are spelt the same', () => {
  expect(changed('page', 'tank', 'vat')).toEqual([
    '#Page=vat',
    'vat',
    '#Page=vat',
    'vat',
    'vat',
    'Language=tank&#Page=vat:animation=topin,Close=vat',
  ]);
  expect(changed('variable', '/run', '/go')).toEqual(
    expect.arrayContaining(['follow(/go,1s)', '{P2,{ /go}}', 'Tooltip=/run,ActivationAddress=/go']),
  );
  expect(changed('variable', '/low', '/min')).toContain('/PLC/%/min%/note');
  expect(changed('variable', '/levels', '/all')).toEqual(['/all', '/all[0]']);
  expect(changed('variable', '/run', '/RUN')).toContain('P1,/RUN');
  const { project } = rename('sheet', 'Level', 'Fill');
  expect(textOf(project).join()).toMatch(/Text=Fill\.txt.*\[Fill\]/);
});

test('a name that is put together changes in one part, if nothing else does', () => {
  const pumps = (rows) => compile(`$Group=p\n#Button VarValue=/PLC/{%1}/start\n${rows}`);
  const two = pumps('#Page=a\n#Group=p VarValue=P1\n#Group=p VarValue=P2');
  expect(changed('variable', '/PLC/P1/start', '/PLC/P9/start', two)).toEqual(['P9']);
  expect(() => rename('variable', '/PLC/P1/start', '/PLC/P1/go', two)).toThrow('"/PLC/P2/start" to "/PLC/P2/go"');
  expect(() => rename('variable', '/PLC/P1/start', '/x', two)).toThrow('"/PLC/" (Project!P3), "P1" (Project!P5)');
  const one = pumps('#Signal VarValue=/PLC/{%1}/run\n#Page=a\n#Group=p VarValue=P1');
  expect(changed('variable', '/PLC/P1/start', '/PLC/P1/go', one)).toEqual(['/PLC/{%1}/go']);
  expect(changed('variable', '/PLC/P1/start', '/PLC/P1a/start', one)).toEqual(['/PLC/{%1}a/start']);
  expect(() => rename('variable', '/PLC/P1/start', '/PLC/Q2/start', one)).toThrow('/PLC/Q2/run');
  const caption = compile('$Group=g\n#Signal Text={%1}\n#Message Text={%1}\n#Page=a\n#Group=g Text=M\n[M] Number');
  expect(() => rename('sheet', 'M', 'N', caption)).toThrow('Text of a: g/Signal would change');
});

test.each([
  ['variable', '/run', '/LOW', 'already has or uses'],
  ['variable', '/run', 'AGENT.speed', 'the address of speed'],
  ['variable', '/low', 'low', 'would not read "low"'],
  ['variable', '/run', '/a&b', 'would not read'],
  ['variable', '/run', 'a,b', 'commas'],
  ['variable', '/none', '/x', 'has no variable'],
  ['page', 'tank', 'START', 'already a page'],
  ['page', 'tank', 'init', 'never shown'],
  ['group', 'pump', 'pair', 'already a group'],
  ['sheet', 'Level', 'notes', 'already a sheet'],
  ['sheet', 'Level', 'Users', 'meaning of its own'],
  ['sheet', 'Level', 'a*b', 'cannot hold'],
  ['sheet', 'UserVar', 'Vars', 'known by its name'],
  ['font', 'Title', 'Times', 'partly from its name'],
  ['color', 'brand', 'red', 'built-in'],
  ['color', 'black', 'ink', 'built-in'],
  ['color', 'atvAccent1', 'accent', 'by default'],
])('the %s %s cannot become %s', (kind, name, to, why) => {
  expect(() => rename(kind, name, to)).toThrow(why);
});

test('a constant does not become a variable', () => {
  const source = compile('#Page=a\n#Button VarValue=mode Action=SetVar=auto\n[UserVar] Name\nmode');
  expect(() => rename('variable', 'mode', 'auto', source)).toThrow('already holds "auto"');
});

test('spellings that differ in one cell all change, and a constant beside the name is noticed', () => {
  const source = compile(
    '#Page=a\n#Button Action=Close=B&#Page=a,#Page=b&SetVar:mode=auto\n#Page=b\n[UserVar] Name\nmode',
  );
  expect(changed('page', 'b', 'c', source)).toContain('Close=c&#Page=a,#Page=c&SetVar:mode=auto');
  expect(() => rename('variable', 'mode', 'auto', source)).toThrow('already holds "auto"');
});

test('says what happens on the server, and what stays', () => {
  expect(notes('variable', 'speed', 'rpm')).toContain('stays AGENT.speed');
  expect(notes('variable', '/run', '/go')).toMatch(/changes from \/run to \/go/);
  expect(notes('variable', '/hide', '/S/hide')).toContain('lives in the panel');
  expect(notes('page', 'tank', 'vat')).toContain('Project!B10, Project!B12');
  const indirect = compile('#Page=a\n#Signal VarValue=/P/1/on\n#Signal VarValue=/P/%/S/n%/on');
  expect(notes('variable', '/P/1/on', '/one', indirect)).toContain('/P/%/S/n%/on is put together');
});

test("a name in an alarm's info action follows, and a recipe's sheet warns of the saved recipes", () => {
  const source = compile(`#Page=Init
#Alarm Text=F VarValue=/al
#Recipe Text=P
#Page=help
[F] Variable Number Text Font Color Back Info
"[4].0" Number=1 Info=#Page=help&SetVar:/topic=help
[P] Variable VarType Value
/v VarType=INT Value=1`);
  expect(changed('page', 'help', 'aid', source)).toContain('#Page=aid&SetVar:/topic=help');
  expect(changed('variable', '/topic', '/theme', source)).toEqual(['#Page=help&SetVar:/theme=help']);
  expect(notes('sheet', 'P', 'Q', source)).toContain('first give the object Type=P');
});

test('a rename in steps shows some of its changes early, and ends as the whole one', () => {
  const [source, target] = [compile(CROSS_REFERENCED), { kind: 'page', name: 'tank' }];
  const { steps, soFar } = gatherRename(source, target, 'vat');
  const parts = [];
  let step = steps.next();
  for (; !step.done; step = steps.next()) parts.push(soFar());
  expect(step.value.changes).toEqual(renameEverywhere(source, target, 'vat').changes);
  expect(parts.some(({ length }) => length > 0 && length < step.value.changes.length)).toBe(true);
  for (const part of parts)
    for (const { at } of part) expect(step.value.changes.map((one) => one.at)).toContainEqual(at);
});
