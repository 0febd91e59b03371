// The entry of an exported panel folder: the command line's `run`, and its commands for a data folder.
import { join } from 'node:path';
import { FileError } from '#shared/project/file-error.ts';
import { PANEL_PATHS } from '../export/panel/paths.ts';
import { main, optionsOfRun } from './main.ts';
import type { ExitStatus } from './support/exit-status.ts';
import { readPanelSettings } from './support/panel-settings.ts';

const DATA_COMMANDS = ['users', 'audit', 'backup', 'restore'];
const USAGE = `Usage: node panel.mjs [run] [options]    start the server; the options add to ${PANEL_PATHS.settings}
       node panel.mjs ${DATA_COMMANDS.join('|')} ...    with --help, each says what it takes`;

function commandLine(folder: string, args: readonly string[]): string[] | undefined {
  const [first = 'run', ...rest] = args;
  const [command, given] = first.startsWith('-') ? ['run', args] : [first, rest];
  if (command !== 'run' && !DATA_COMMANDS.includes(command)) return undefined;
  const { options, passwords, data = join(folder, PANEL_PATHS.data) } = readPanelSettings(folder, optionsOfRun());
  for (const [name, password] of passwords) process.env[name] ??= password;
  // A service has no home folder, and the certificates that it trusts should move with its data.
  process.env.PANELWRIGHT_HOME ||= join(data, 'config');
  const own = command === 'run' ? [join(folder, PANEL_PATHS.project), ...options] : [];
  return [command, `--data=${data}`, ...own, ...given];
}

export async function panel(folder: string, args: readonly string[]): Promise<ExitStatus> {
  try {
    const line = commandLine(folder, args);
    if (line) return await main(line);
    console.error(USAGE);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    console.error(`panelwright: ${error.message}`);
  }
  return 2;
}
