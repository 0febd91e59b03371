import { expect, onTestFinished, test, vi } from 'vitest';
import { CLOSE_COMMAND } from '#shared/host/shell-bridge.ts';
import { folderWith } from '../host/testing/folders.ts';
import { openStudio, shellOptions } from './shell.ts';
import { fakeElectron, isPrevented } from './testing/fake-electron.ts';

/** The real shell, preload script and host, on a fake of Electron. */
async function opened() {
  const electron = fakeElectron();
  vi.stubEnv('PANELWRIGHT_HOME', folderWith());
  vi.resetModules();
  vi.doMock('electron', () => electron);
  await import('./preload.ts');
  const { panelwrightShell: bridge } = Object.fromEntries(electron.contextBridge.exposeInMainWorld.mock.calls);
  const commands = vi.fn();
  const stopListening = bridge.onCommand(commands);
  const url = new URL(await openStudio(electron, {}));
  async function quit() {
    isPrevented(electron.app, 'will-quit');
    await vi.waitFor(() => expect(electron.app.exit).toHaveBeenCalledWith(0));
  }
  onTestFinished(quit);
  async function call(name: string, body = {}) {
    const headers = { Authorization: `Bearer ${url.searchParams.get('token')}` };
    return (await fetch(new URL(`/api/${name}`, url), { method: 'POST', headers, body: JSON.stringify(body) })).json();
  }
  return { ...electron, bridge, commands, stopListening, url, call, quit };
}

test.each([
  [
    ['electron', '--inspect=0', 'app', 'a b.xlsx', '--port=81', '--no-sandbox'],
    false,
    { project: 'a b.xlsx', port: 81 },
  ],
  [['electron', 'app'], false, {}],
  [['Panelwright.exe', 'a.pw'], true, { project: 'a.pw' }],
])('reads the arguments %j', (argv, isPackaged, options) => {
  expect(shellOptions(argv, isPackaged)).toEqual(options);
});

test('loads its host in a confined window, and stops the host on quitting', async () => {
  const { window, page, url, call, quit } = await opened();
  expect(window.loadURL.mock.calls).toEqual([[url.href]]);
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(page.setWindowOpenHandler.mock.lastCall[0]()).toEqual({ action: 'deny' });
  expect(isPrevented(page, 'will-frame-navigate')).toBe(true);
  for (const [permission, allowed] of Object.entries({ 'clipboard-read': true, media: false, openExternal: false })) {
    const answer = vi.fn();
    page.session.setPermissionRequestHandler.mock.lastCall[0](page, permission, answer);
    expect(answer).toHaveBeenCalledWith(allowed);
    expect(page.session.setPermissionCheckHandler.mock.lastCall[0](page, permission)).toBe(allowed);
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
  expect(window.destroy).toHaveBeenCalledOnce();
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
