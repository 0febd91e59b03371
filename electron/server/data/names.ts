// The names in a data folder that more than one part must know.

export const FORMAT_FILE = 'format.json';
export const HISTORY_FILE = 'history.sqlite';
/** The first file of each backup. */
export const BACKUP_MARK = '.panelwright-backup';
/** It is there while a restore replaces the folder's content. */
export const RESTORING = '.panelwright-restoring';
/** The start of the name of a folder into which a restore has set the former content aside. */
export const REPLACED = 'replaced-';

/** The browser's own files under `--kiosk`. */
export const KIOSK_PROFILE = '.panelwright-kiosk';

/** Locks, temporary files, the kiosk's profile, the reserve, what a restore has set aside, and a file system's own folder. */
const NO_DATA =
  /^\.panelwright-|^(owner|backup)-\d.*\.lock$|^history\.sqlite\.(lock|owner)$|^replaced-\d+T\d+Z$|^lost\+found$/;

/** Whether a backup takes along a file or folder of this name. */
export const isData = (name: string): boolean => !NO_DATA.test(name);
