import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CLOSE_COMMAND } from '#shared/host/shell-bridge.ts';
import { startHost } from '../host/host.ts';
import { HANDED_OVER } from '../host/launch/electron-window.ts';
import { folderWith } from '../host/testing/folders.ts';
import { CHANNELS } from './channels.ts';
import { shellOptions, startShell } from './shell.ts';
import { fakeElectron, isPrevented } from './testing/fake-electron.ts';

function printedLines(stream = 'log') {
  const print = vi.spyOn(console, stream).mockImplementation(() => {});
  onTestFinished(() => print.mockRestore());
  return print.mock.calls;
}

/** The real shell, preload script and host, on a fake of Electron. */
async function opened(electron = fakeElectron(), argv = ['electron', 'app']) {
  vi.stubEnv('PANELWRIGHT_HOME', folderWith());
  vi.resetModules();
  vi.doMock('electron', () => electron);
  await import('./preload.ts');
  const { panelwrightShell: bridge } = Object.fromEntries(electron.contextBridge.exposeInMainWorld.mock.calls);
  const commands = vi.fn();
  const stopListening = bridge.onCommand(commands);
  const printed = printedLines();
  await startShell(electron, argv, () => startHost);
  const url = new URL(electron.page.getURL());
  async function quit() {
    isPrevented(electron.app, 'will-quit');
    await vi.waitFor(() => expect(electron.app.exit).toHaveBeenCalledWith(0));
  }
  onTestFinished(quit);
  async function call(name: string, body = {}) {
    const headers = { Authorization: `Bearer ${url.searchParams.get('token')}` };
    return (await fetch(new URL(`/api/${name}`, url), { method: 'POST', headers, body: JSON.stringify(body) })).json();
  }
  return { ...electron, bridge, commands, stopListening, url, call, quit, printed };
}

test.each([
  [
    ['electron', '--inspect=0', 'app', 'a b.xlsx', '--port=81', '--no-sandbox'],
    false,
    { project: resolve('a b.xlsx'), port: 81 },
  ],
  [['electron', 'app'], false, {}],
  [['Panelwright.exe', 'a.pw', '--page-ui'], true, { project: resolve('a.pw') }],
  [['panelwright', pathToFileURL('ä #1.pw').href], true, { project: resolve('ä #1.pw') }],
])('reads the arguments %j', (argv, isPackaged, options) => {
  expect(shellOptions(argv, isPackaged)).toEqual(options);
});

test('loads its host in a confined window, and stops the host on quitting', async () => {
  const { window, page, url, call, quit, printed } = await opened();
  expect(printed).toEqual([[url.href]]);
  expect(window.loadURL.mock.calls).toEqual([[url.href]]);
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(page.setWindowOpenHandler.mock.lastCall[0]()).toEqual({ action: 'deny' });
  const goesTo = (url, isMainFrame) => !isPrevented(page, 'will-frame-navigate', { url, isMainFrame });
  expect([goesTo(url.href, true), goesTo(url.href, false), goesTo(`${url.origin}/files/a.svg`, true)]).toEqual([
    true,
    false,
    false,
  ]);
  expect([isPrevented(page, 'will-redirect'), isPrevented(page, 'will-attach-webview')]).toEqual([true, true]);
  const studio = { isMainFrame: true, requestingUrl: url.href };
  for (const [permission, from, allowed] of [
    ['clipboard-read', studio, true],
    ['media', studio, false],
    ['openExternal', studio, false],
    ['clipboard-read', { ...studio, isMainFrame: false }, false],
    ['clipboard-read', { ...studio, requestingUrl: 'about:blank' }, false],
    ['clipboard-read', { isMainFrame: true }, false],
  ]) {
    const answer = vi.fn();
    page.session.setPermissionRequestHandler.mock.lastCall[0](page, permission, answer, from);
    expect(answer).toHaveBeenCalledWith(allowed);
    expect(page.session.setPermissionCheckHandler.mock.lastCall[0](page, permission, '', from)).toBe(allowed);
  }
  expect((await call('session')).nativeShell).toBe(true);
  await quit();
  await expect(call('session')).rejects.toThrow();
});

test("a menu item reaches the page's listener as its command id alone", async () => {
  const { bridge, Menu, commands, stopListening } = await opened();
  bridge.setMenus([{ label: 'File', items: [{ kind: 'command', id: 'file.save', label: 'Save', enabled: true }] }]);
  const [save] = Menu.setApplicationMenu.mock.lastCall[0].find(({ label }) => label === 'File').submenu;
  save.click(save, undefined, {});
  stopListening();
  save.click(save, undefined, {});
  expect(commands.mock.calls).toEqual([['file.save']]);
});

test('with unsaved work the studio decides whether the window closes, unless it has crashed', async () => {
  const { bridge, window, page, commands } = await opened();
  expect(isPrevented(window, 'close')).toBe(false);
  bridge.setUnsaved(true);
  expect(isPrevented(window, 'close')).toBe(true);
  expect([commands.mock.calls, window.destroy.mock.calls]).toEqual([[[CLOSE_COMMAND]], []]);
  bridge.closeWindow();
  expect(window.close).toHaveBeenCalledOnce();
  expect(isPrevented(window, 'close')).toBe(false);
  bridge.setUnsaved(true);
  page.emit('render-process-gone');
  expect(isPrevented(window, 'close')).toBe(false);
});

test.each([0, 1])('a hanging studio is closed only on the answer to a native question (%i)', async (response) => {
  const { bridge, window, page, dialog } = await opened();
  dialog.showMessageBox.mockResolvedValue({ response });
  bridge.setUnsaved(true);
  page.emit('unresponsive');
  expect(isPrevented(window, 'close')).toBe(true);
  await dialog.showMessageBox.mock.results[0].value;
  expect(window.destroy).toHaveBeenCalledTimes(response);
});

test('the native dialogs answer pickFile, and keep the type of the file', async () => {
  const { dialog, call } = await opened();
  dialog.showOpenDialog.mockResolvedValue({ canceled: false, filePaths: ['a.xlsx'] });
  dialog.showSaveDialog.mockResolvedValue({ canceled: true, filePath: '' });
  expect(await call('pickFile', { purpose: 'open' })).toEqual({ path: 'a.xlsx' });
  expect(dialog.showOpenDialog.mock.lastCall[1].filters[0].extensions).toContain('xlsx');
  expect(await call('pickFile', { purpose: 'save', suggestedName: 'a.XLSM' })).toEqual({});
  expect(dialog.showSaveDialog.mock.lastCall[1].filters[0].extensions).toEqual(['xlsm']);
});

test('hears only the top frame of its own origin', async () => {
  const { page, window, url } = await opened();
  for (const senderFrame of [null, { parent: page.mainFrame, origin: url.origin }, { parent: null, origin: 'null' }])
    page.ipc.emit(CHANNELS.closeWindow, { senderFrame });
  expect(window.close).not.toHaveBeenCalled();
});

test('a second start hands its file to the first, which comes to the front and keeps it until the page listens', async () => {
  const { app, window, bridge, printed } = await opened();
  const second = fakeElectron();
  second.app.requestSingleInstanceLock.mockImplementation((data) => !app.emit('second-instance', {}, [], '', data));
  window.isMinimized.mockReturnValueOnce(true);
  await startShell(second, ['electron', 'app', 'a.pw'], () => startHost);
  expect(second.app.setPath).toHaveBeenCalledWith('userData', join(process.env.PANELWRIGHT_HOME, 'electron'));
  expect(second.app.setPath).toHaveBeenCalledBefore(second.app.requestSingleInstanceLock);
  expect([second.app.quit.mock.calls, second.window.loadURL.mock.calls]).toEqual([[[]], []]);
  expect(printed.at(-1)).toEqual([HANDED_OVER]);

  const files = vi.fn();
  bridge.onOpenFile(files);
  await startShell(second, ['electron', 'app'], () => startHost);
  await startShell(second, ['electron', 'app', 'b.pw'], () => startHost);
  window.isDestroyed.mockReturnValue(true);
  await startShell(second, ['electron', 'app', 'late.pw'], () => startHost);
  expect(files.mock.calls).toEqual([[resolve('a.pw')], [resolve('b.pw')]]);
  expect([window.restore.mock.calls.length, window.focus.mock.calls.length]).toEqual([1, 3]);
});

test('on macOS the file that started the app is the first project, and later ones are handed over', async () => {
  const electron = fakeElectron();
  const finderOpens = (name) => expect(isPrevented(electron.app, 'open-file', {}, resolve(name))).toBe(true);
  electron.app.isPackaged = true;
  electron.app.whenReady.mockImplementation(async () => finderOpens('a.pw'));
  const { call, bridge, window, printed } = await opened(electron, ['Panelwright']);
  expect((await call('session')).start).toEqual({ path: resolve('a.pw') });
  const files = vi.fn();
  bridge.onOpenFile(files);
  finderOpens('b.pw');
  expect(files.mock.calls).toEqual([[resolve('b.pw')]]);
  expect([window.options.webPreferences.devTools, printed]).toEqual([false, []]);
});

test('an installed app that cannot start says why in a dialog', async () => {
  const { url } = await opened();
  const electron = fakeElectron();
  electron.app.isPackaged = true;
  printedLines('error');
  await startShell(electron, ['Panelwright', `--port=${url.port}`], () => startHost);
  expect(electron.dialog.showErrorBox.mock.lastCall[1]).toContain(url.port);
  expect(electron.app.exit).toHaveBeenCalledWith(2);
});

test('with --page-ui the page keeps its own menus and dialogs, and takes no lock', async () => {
  const { app, window, call } = await opened(fakeElectron(), ['electron', 'app', '--page-ui']);
  expect([window.options.webPreferences.preload, (await call('session')).nativeShell]).toEqual([undefined, false]);
  expect(app.requestSingleInstanceLock).not.toHaveBeenCalled();
});

test('a host that is lost is told of at once, with the way to the unsaved work', async () => {
  const electron = fakeElectron();
  const start = vi.fn(async (_options) => ({ url: 'http://127.0.0.1:1/', close: async () => {} }));
  printedLines();
  printedLines('error');
  await startShell(electron, ['electron', 'app'], () => start);
  start.mock.lastCall[0].onLost(new Error('Out of memory.'));
  expect(electron.dialog.showMessageBox.mock.lastCall[1].detail).toMatch(/offers the edits.*Out of memory/s);
  expect(electron.window.destroy).not.toHaveBeenCalled();
});
