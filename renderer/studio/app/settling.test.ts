import { afterEach, expect, test, vi } from 'vitest';
import { MASK } from '#shared/analysis/security/passwords.ts';
import { problemsOf } from '#shared/checks/checks.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { setCells } from '#shared/edit/core/objects.ts';
import { deleteContainer, renameContainer } from '#shared/edit/pages/containers.ts';
import { setVariableCells } from '#shared/edit/sheets/variables.ts';
import { findSheet } from '#shared/project/document.ts';
import { withCell, withSheet } from '#shared/project/edits.ts';
import { finish } from '#shared/project/steps.ts';
import { securityOf } from '#shared/security/security.ts';
import * as sideFileTools from '#shared/side-files/index.ts';
import { idOf, project } from '#shared/testing/projects.ts';
import { addressKey } from '#shared/values/address.ts';
import { isEnabled, labelOf } from '../core/commands/run.ts';
import { useMessages } from '../core/host/messages.ts';
import { whenSettled } from '../core/project/settling.ts';
import { followSideTexts, noteWritten, useSideTexts } from '../core/project/side-texts.ts';
import { select, showContainer } from '../core/project/studio.ts';
import { activeContainer } from '../core/project/studio-state.ts';
import { session, showProject } from '../core/project/testing/session.ts';
import { transact, undoLast } from '../core/project/transactions.ts';
import { problemReport } from '../core/project/use-problems.ts';
import { catchUp } from '../core/project/wide-findings.ts';
import { boardOf } from '../features/board/board.ts';
import { groupEntries } from '../features/palette/entries.ts';
import { PROBLEM_COMMANDS } from '../features/problems/commands.ts';
import { gridOf } from '../features/property-model/grid.ts';
import { newPassword } from '../features/security/actions.ts';
import { security } from '../features/security/feature.ts';
import { rowNow } from '../features/security/matrix-row.tsx';
import { readMatrix } from '../features/security/readings.ts';
import { securedSoFar } from '../features/security/use-security.ts';
import { viewAs } from '../features/security/view-as.ts';
import { sheetModel } from '../features/sheets/sheet-model.ts';
import { withSelectedTargets } from '../features/usages/actions.ts';
import { declarationOf } from '../features/variables/declarations.ts';
import { nodesNow, rowsOf, selectVariable, variableSoFar } from '../features/variables/editor-state.ts';
import { allCommands } from './menus.ts';

const pages = Array.from({ length: 8 }, (_, page) => `#Page=p${page}\n${'#Group=motor X=0 Y=0\n'.repeat(100)}`);
const PLANT = `${pages.join('')}
#Page=last
#VBar=bar Text=Level.txt DX=40 DY=40 Limit1=0 Limit2=9 VarValue=/PLC/level
#Variable=shown Text=%d VarValue=/PLC/list[1]
#Signal=lamp Text=off,on VarValue=/PLC/word.2
#Variable=untyped Text=%s VarValue=/PLC/loose
$Group=motor DX=40 DY=40
#Signal=label Text=M
#Variable=speed Text=%d VarValue=/PLC/loose VarType=INT
[Level] Option Parameter1 Parameter2
#Range1 Parameter1=Limit1 Parameter2=green
#Range2 Parameter1=Limit2
[UserVar] Name Type Value
/PLC/word Type=WORD Value=0
/PLC/list Type=INT[] Value=[1,2,3]`;

function openOnLastPage() {
  showProject(project(PLANT), { name: 'plant' });
  showContainer(session, idOf(session.state.history.project, '#Page=last'));
}

const edit = (first, cells) =>
  transact(session, 'Edit', (before) => setCells(before, new Map([[idOf(before, first), cells]])));
const declare = (row, value) =>
  transact(session, 'Declare', (before) => {
    const sheet = before.sheets.find(({ name }) => name === 'UserVar');
    const column = sheet.rows[0].cells.indexOf('Value');
    return {
      project: withSheet(before, { ...sheet, rows: sheet.rows.with(row, withCell(sheet.rows[row], column, value)) }),
    };
  });
const isDone = () => session.state.compiled.compilation.isDone;
const textsOnBoard = () => boardOf(session).objects.map(({ look }) => look.text);
const codes = (problems) => problems.map(({ code }) => code);

afterEach(() => void vi.unstubAllGlobals());

test('the canvas, the property grid and the menus follow an edit without waiting for the other pages', async () => {
  openOnLastPage();
  void edit('#Signal=label', { Text: 'N' });
  const bar = idOf(session.state.history.project, '#VBar=bar');
  select(session, [bar]);
  const board = boardOf(session);
  const { problems } = problemReport(session);
  expect(gridOf(session.state.compiled, activeContainer(session.state), [bar], problems).ranges.rows).toHaveLength(2);
  for (const command of allCommands(session)) {
    void [isEnabled(session, command), labelOf(session, command), command.checked?.(session)];
    expect(isDone(), command.id).toBe(false);
  }
  await whenSettled(session);
  expect(isDone()).toBe(true);
  expect(boardOf(session)).toBe(board);
});

test('a declared value is drawn at once, also that of an element or a bit', async () => {
  openOnLastPage();
  void declare(1, '4');
  void declare(2, '[7,8,9]');
  const early = textsOnBoard();
  expect(isDone()).toBe(false);
  expect(early.slice(1, 3)).toEqual(['8', 'on']);
  await whenSettled(session);
  expect(textsOnBoard()).toEqual(early);
});

test('the page is drawn anew when another page gives its variable another type', async () => {
  openOnLastPage();
  void edit('#Variable=speed', { VarType: 'STRING' });
  const early = boardOf(session);
  await whenSettled(session);
  const settled = textsOnBoard();
  expect(boardOf(session)).not.toBe(early);
  showProject(session.state.history.project, { name: 'again' });
  showContainer(session, early.id);
  expect(settled).toEqual(textsOnBoard());
});

test('a pipe follows its valve without waiting for the other pages', () => {
  const drawing = `#Page=last DX=400 DY=200
#Symbol=valve Text=valve X=100 Y=80 DX=40 DY=40 VarValue=/PLC/word
#Pipe=feed X=0 Y=100 DX=100 DY=0 Option="Points=0 0 100 0"`;
  showProject(project(PLANT.replace('#Page=last', drawing)), { name: 'plant' });
  showContainer(session, idOf(session.state.history.project, '#Page=last'));
  void edit('#Symbol=valve', { X: '150' });
  expect(boardOf(session).objects[1].box.width).toBe(150);
  expect(isDone()).toBe(false);
});

test('the problems trail an edit, but not for what acts on them', () => {
  openOnLastPage();
  void edit('#Signal=label', { Color: 'rde' });
  expect(codes(problemReport(session).problems)).toEqual([]);
  catchUp(session);
  const whole = codes(problemsOf(compileProject(session.state.history.project)));
  expect(whole).not.toEqual([]);
  expect(codes(problemReport(session).problems)).toEqual(whole);
});

test('the report of problems stays the very same while an edit changes none', async () => {
  openOnLastPage();
  const reportAfter = async (first, cells) => {
    void edit(first, cells);
    await whenSettled(session);
    return problemReport(session);
  };
  const report = await reportAfter('#Signal=lamp', { Color: 'rde' });
  expect(report.problems[0].message).toContain('rde');
  expect(await reportAfter('#VBar=bar', { X: '5' })).toBe(report);
  expect((await reportAfter('#Signal=lamp', { Color: 'bleu' })).problems[0].message).toContain('bleu');
});

test('a version that is undone before it is finished is left unfinished', async () => {
  openOnLastPage();
  void edit('#Signal=label', { Text: 'N' });
  const undone = session.state.compiled;
  undoLast(session);
  await whenSettled(session);
  expect(session.state.settled.pages[3].root.children[0].children[0].cells.Text).toBe('M');
  expect(undone.compilation.isDone).toBe(false);
});

test('closing the project ends the waiting and the work', async () => {
  openOnLastPage();
  void edit('#Signal=label', { Text: 'N' });
  const [closed, waiting] = [session, whenSettled(session)];
  openOnLastPage();
  await waiting;
  void edit('#Signal=label', { Text: 'O' });
  await whenSettled(session);
  expect(closed.state.compiled.compilation.isDone).toBe(false);
});

test('the commands for problems can be given before the first problem is listed', () => {
  const instances = '#Group=motor X=0 Y=0\n'.repeat(1100);
  showProject(project(`#Page=a\n${instances}$Group=motor DX=40 DY=40\n#Signal=label Text=M`), { name: 'faultless' });
  catchUp(session);
  expect(PROBLEM_COMMANDS.filter((command) => isEnabled(session, command))).toEqual([]);
  void edit('#Signal=label', { Color: 'rde' });
  expect(PROBLEM_COMMANDS.filter((command) => isEnabled(session, command))).toEqual(PROBLEM_COMMANDS);
});

test('a tile that trails places its group under the new name, and none that was deleted', async () => {
  openOnLastPage();
  const [tile] = groupEntries(session, session.state.settled, undefined);
  const place = () => transact(session, 'Add', (before) => tile.add(before, session.state.containerId, { x: 0, y: 0 }));
  void transact(session, 'Rename', (before) => renameContainer(before, tile.containerId, 'drive'));
  void place();
  expect(activeContainer(session.state).members.at(-1).name).toBe('drive');
  void transact(session, 'Delete', (before) => deleteContainer(before, tile.containerId));
  expect(await place()).toBe(false);
});

test('a failure within a slice is shown, and undo leads out of it', async () => {
  openOnLastPage();
  vi.stubGlobal('reportError', vi.fn());
  void edit('#Signal=label', { Text: 'N' });
  vi.spyOn(session.state.compiled.scope.groups, 'reachedFrom').mockImplementation(() => {
    throw new Error('Out of order.');
  });
  await new Promise((resolve) => session.own(useMessages.subscribe(resolve)));
  expect(JSON.stringify(useMessages.getState())).toMatch(/Out of order.*Undo/);
  undoLast(session);
  await whenSettled(session);
  expect(session.state.settled.problems).toEqual([]);
});

test("a definition's names are found in slices, and dropped when the selection has moved on", async () => {
  openOnLastPage();
  vi.stubGlobal('document', { querySelector: () => null });
  const ids = ['$Group=motor', '#Variable=speed'].map((first) => idOf(session.state.history.project, first));
  showContainer(session, ids[0], [ids[1]]);
  const act = vi.fn();
  const dropped = withSelectedTargets(session, act);
  select(session, []);
  await dropped;
  expect(act).not.toHaveBeenCalled();
  select(session, [ids[1]]);
  await withSelectedTargets(session, act);
  expect(act.mock.calls[0][0]).toContainEqual({ kind: 'variable', name: '/PLC/loose' });
});

const GUARDED = PLANT.replace('#Page=p3\n', '#Page=p3\n#Password=guard VarValue=/S/APP/entry\n').replace(
  '#Page=last',
  '#Page=last\n#Button=stop Text=Stop VarValue=/PLC/word Action=SetVar=0 Option=PWL=2',
);

function openGuarded(text = GUARDED) {
  showProject(project(text), { name: 'plant' });
  security.start(session);
  showContainer(session, idOf(session.state.history.project, '#Page=last'));
}

test('"View as" follows an edit of a lock or of the rules without waiting for the other pages', () => {
  openGuarded();
  viewAs(session, { level: 1, user: undefined });
  const isStopShown = () => boardOf(session).objects[0].visible;
  expect(isStopShown()).toBe(true);
  void edit('#Password=guard', { Action: 'Off' });
  expect(isStopShown()).toBe(false);
  void edit('#Button=stop', { Option: 'PWL=1' });
  expect(isStopShown()).toBe(true);
  expect(isDone()).toBe(false);
});

test('"View as" is drawn anew when another page turns out to have the rules', async () => {
  openGuarded(GUARDED.replace('#Page=p1\n', '#Page=p1\n#Signal=spare Action=Off VarValue=/S/APP/entry\n'));
  viewAs(session, { level: 1, user: undefined });
  void edit('#Signal=spare', { Object: '#Password=first' });
  expect(boardOf(session).objects[0].visible).toBe(true);
  await whenSettled(session);
  expect(boardOf(session).objects[0].visible).toBe(false);
});

test('Security shows a new password at once, and the matrix acts on the lock as it is now', async () => {
  openGuarded();
  const row = finish(readMatrix(session.state.settled)).rows.find(({ node }) => node.address === 'stop');
  void newPassword(session);
  void edit('#Button=stop', { Option: 'PWL=3' });
  const early = securityOf(securedSoFar(session.state));
  expect(early.passwords).toHaveLength(1);
  expect([row.node.props.level, rowNow(session.state.compiled, row).node.props.level]).toEqual([2, 3]);
  expect(isDone()).toBe(false);
  await whenSettled(session);
  expect(securityOf(securedSoFar(session.state))).toMatchObject({ passwords: early.passwords, neededLevels: [3] });
});

test('Variables follows UserVar at once, and acts on the current rows', () => {
  openOnLastPage();
  const rows = rowsOf(session.state.settled.variables, '', new Map());
  const list = rows.find(({ node }) => node.label === 'list').node;
  const change = (name, column, text) =>
    transact(session, 'Set', (before) => ({ project: setVariableCells(before, [{ name }], column, text) }));
  void change('/PLC/list', 'Type', 'REAL[]');
  void change('/PLC/word', 'Name', '/PLC/Unit/bits');
  selectVariable(session, '/PLC/Unit/bits');
  const soFar = (name) => variableSoFar(session.state, addressKey(name));
  expect(soFar('/PLC/list').type.name).toBe('REAL[]');
  expect([soFar('/PLC/word'), soFar('/PLC/Unit/bits').type.name]).toEqual([undefined, 'WORD']);
  expect(declarationOf(session.state.compiled, '/PLC/Unit/bits').cell('Type')).toBe('WORD');
  expect(isDone()).toBe(false);
  expect(nodesNow(session, [list])[0].variable.type.name).toBe('REAL[]');
});

test('while UserVar settles, it shows no password and hides nothing that was in sight', async () => {
  openGuarded(`${GUARDED}\n// A comment\n/S/APP/entry Value=sesame\n/PLC/code Type=STRING`);
  const userVar = () => findSheet(session.state.history.project, 'UserVar');
  const change = (name, column, text) =>
    transact(session, 'Set', (before) => ({ project: setVariableCells(before, [{ name }], column, text) }));
  const values = () => {
    const model = sheetModel(session, session.state, userVar(), []);
    return userVar().rows.map((_, row) => model.look({ row, column: 2 }).text);
  };
  const first = values();
  expect(first).toEqual(['Value', '0', '[1,2,3]', '', MASK, '']);
  void change('/PLC/word', 'Value', '4');
  void change('/PLC/list', 'Name', '/PLC/row');
  expect(values()).toEqual(first.with(1, '4'));
  void change('/S/APP/entry', 'Name', '/S/APP/typed');
  void edit('#Password=guard', { VarValue: '/S/APP/typed' });
  void edit('#Button=stop', { VarValue: '/PLC/code', Action: 'SetVar=/S/APP/typed' });
  void change('/PLC/code', 'Value', 'sesame');
  expect([isDone(), values().slice(4)]).toEqual([false, [MASK, MASK]]);
  await whenSettled(session);
  expect(values()).toEqual(first.with(1, '4').with(5, MASK));
});

test('a screen test follows edits that move objects, without waiting for the other pages', () => {
  openOnLastPage();
  vi.stubGlobal('window', new EventTarget());
  followSideTexts(session);
  const text = 'project: plant\ntests:\n  - name: a\n    steps:\n      - page: last\n      - click: lamp\n';
  useSideTexts.of(session).setState({ tools: sideFileTools });
  noteWritten(session, { name: 'plant.test.yaml', text, stamp: '' });
  void edit('#Signal=label', { Object: '#Signal=caption' });
  const first = session.state.compiled;
  void edit('#Signal=lamp', { Object: '#Signal=light' });
  expect(useSideTexts.of(session).getState().files[0].text).toBe(text.replace('lamp', 'light'));
  expect([first.compilation.isDone, isDone()]).toEqual([false, false]);
});
