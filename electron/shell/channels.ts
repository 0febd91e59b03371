/** The messages between the preload script and the shell. */
export const CHANNELS = {
  setMenus: 'panelwright:set-menus',
  setUnsaved: 'panelwright:set-unsaved',
  closeWindow: 'panelwright:close-window',
  command: 'panelwright:command',
  takesFiles: 'panelwright:takes-files',
  openFile: 'panelwright:open-file',
} as const;
