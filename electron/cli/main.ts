import { Argument, Command, CommanderError, Option } from 'commander';
import { EXPORT_FORMATS } from '#shared/host/export-api.ts';
import { LANGUAGE_CODES } from '#shared/locale/language-code.ts';
import { FileError } from '#shared/project/file-error.ts';
import { VERSION } from '../system/paths.ts';
import type { RowEdit } from './commands/edit.ts';
import type { ExitStatus } from './support/exit-status.ts';
import { parseAddress, parseDays, parsePath, parsePort, parseSize, parseTime } from './support/flag-values.ts';

function checkRunFlags(command: Command): void {
  const { tlsCert, tlsKey, allowWrites, anonymousWrites } = command.opts();
  if ((tlsCert === undefined) !== (tlsKey === undefined)) command.error('--tls-cert and --tls-key go together.');
  if (anonymousWrites && !allowWrites) command.error('--anonymous-writes needs --allow-writes.');
}

const repeated = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

const portOption = (): Option =>
  new Option('--port <number>', 'the port on 127.0.0.1 (default: a free one)').argParser(parsePort);

function pageCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .argument('<project>', 'a workbook or .pw file')
    .option('--page <name>', 'the page (default: the first)')
    .option('--language <name>', "one of the project's languages (default: the first)")
    .option('--set <variable=value...>', 'values to set before the page opens');
}

function isListenFailure(error: unknown): error is Error {
  return error instanceof Error && (error.cause as NodeJS.ErrnoException | undefined)?.syscall === 'listen';
}

function printError(message: string): void {
  console.error(`panelwright: ${message.trim().replace(/\s*[\r\n]\s*/g, ' ')}`);
}

/** Each command's file is imported only when it runs, so that none pays for another's libraries. */
export function createProgram(finish: (status: ExitStatus) => void): Command {
  const program = new Command('panelwright')
    .description('Edit, check and run the operator screens of an EPAM workbook.')
    .version(VERSION)
    .exitOverride()
    .configureOutput({ outputError: (message) => printError(message.replace(/^error: /, '')) });

  program
    .command('studio')
    .description('open the studio')
    .argument('[project]', 'a workbook or .pw file (default: the example)')
    .option('--no-window', 'only print the URL')
    .addOption(portOption())
    .action(async (project, options) => finish(await (await import('./commands/studio.ts')).studio(project, options)));

  program
    .command('check')
    .description("list the project's problems")
    .argument('<project>', 'a workbook or .pw file')
    .option('--json', 'as an array of {severity, code, message, sheet, cell}')
    .addOption(new Option('--target <system>', 'also list what that system does not know').choices(['epam']))
    .action(async (project, options) => finish(await (await import('./commands/check.ts')).check(project, options)));

  program
    .command('convert')
    .description('save a project as another type of file')
    .argument('<in>', 'any workbook, .csv or .pw file, an atvise display (.svg) or a folder of them')
    .argument('<out>', 'the file to write: .xlsx, .xlsm or .pw')
    .action(async (from, to) => finish(await (await import('./commands/convert.ts')).convert(from, to)));

  // One list, since the order between insertions and deletions matters.
  const rows: RowEdit[] = [];
  program
    .command('edit')
    .description("change a workbook's cells and rows, and keep all else")
    .argument('<project>', 'any workbook or .pw file')
    .argument('[cells...]', "such as Project!B7=text or 'My sheet'!B7=text; set after the rows have changed")
    .option('--insert-row <Sheet!7>', 'add an empty row, which gets this number')
    .option('--delete-row <Sheet!7>', 'delete this row')
    .on('option:insert-row', (place: string) => rows.push({ action: 'insert', place }))
    .on('option:delete-row', (place: string) => rows.push({ action: 'delete', place }))
    .option('-o, --output <file>', 'write this .xlsx, .xlsm or .pw file instead')
    .action(async (project, cells, { output }) =>
      finish(await (await import('./commands/edit.ts')).edit(project, { rows, cells, output })),
    );

  program
    .command('diff')
    .description('say what changed, by page, object and property')
    .usage('[options] <a> <b>')
    .argument('<files...>', "the old and the new file, of any type; or the arguments of git's diff driver")
    .option('--json', 'as an array of changes')
    .action(async (paths, options) => finish(await (await import('./commands/diff.ts')).diff(paths, options)));

  pageCommand(program, 'inspect')
    .description('list the objects of a page as the runtime shows them')
    .option('--json', 'as an array of object states')
    .action(async (project, options) =>
      finish(await (await import('./commands/inspect.ts')).inspect(project, options)),
    );

  pageCommand(program, 'render')
    .description('draw a page as the runtime shows it')
    .requiredOption('-o, --output <file>', 'the picture to write: .png or .svg')
    .action(async (project, options) => finish(await (await import('./commands/render.ts')).render(project, options)));

  program
    .command('export')
    .description('export the screens, a report, or the list of variables or texts')
    .argument('<project>', 'a workbook or .pw file')
    .addOption(new Option('--format <format>', 'what to export').choices(EXPORT_FORMATS).makeOptionMandatory())
    .requiredOption(
      '-o, --output <path>',
      'panel: a folder; web, atvise, epam: a folder or .zip; report: .html; variables: .xlsx or .csv; texts: .xlsx',
      parsePath,
    )
    .option('--force', 'even if the project has errors, or EPAM lacks one of its protections')
    .addOption(new Option('--language <code>', "of a report's headings").choices(LANGUAGE_CODES))
    .option('--time', "give a report's test run its time of day, besides its date")
    .action(async (project, options) =>
      finish(await (await import('./commands/export.ts')).exportProject(project, options)),
    );

  program
    .command('import-variables')
    .description("take an edited list of variables, or a PLC's tags, into the sheet UserVar, by name")
    .argument('<project>', 'a workbook or .pw file')
    .argument('<file...>', 'a list (.xlsx, .csv), or exports of CODESYS, TwinCAT, TIA Portal or Logix')
    .option('--prefix <text>', "put this before each of the PLC's names, such as /PLC/")
    .option('--connection <name>', 'fill Connection and Item for this connection')
    .option('--item-prefix <text>', 'start each Item with this, such as "ns=4;s="')
    .option('--column <ours=theirs>', "read a table's column as one of ours, such as Name=Signal", repeated)
    .option('--overwrite', "let the PLC's texts and items replace filled cells")
    .option('-o, --output <file>', 'write this .xlsx, .xlsm or .pw file instead')
    .action(async (project, files, options) =>
      finish(await (await import('./commands/import-variables.ts')).importVariables(project, files, options)),
    );

  program
    .command('serve')
    .description('run the project against a simulated webMI server, with the player at /')
    .argument('<project>', 'a workbook or .pw file')
    .addOption(portOption())
    .option('--data <dir>', "a folder that keeps the variables' values and the history between runs")
    .option('--web-root <dir>', 'serve this folder, such as a web export, in place of the player')
    .action(async (project, options) => finish(await (await import('./commands/serve.ts')).serve(project, options)));

  program
    .command('run')
    .description('run the project on its own PLCs, with the player at /')
    .argument('<project>', 'a workbook or .pw file')
    .addOption(portOption())
    .option(
      '--listen <address>',
      'the address to listen on; 0.0.0.0 is every network (default: 127.0.0.1)',
      parseAddress,
    )
    .option('--host-name <name>', 'a further name under which panels call this computer', repeated)
    .option('--tls-cert <file>', 'serve HTTPS with this certificate, in PEM form', parsePath)
    .option('--tls-key <file>', "the certificate's private key", parsePath)
    .option('--allow-writes', 'let the screens write; without it, every write is refused')
    .option('--anonymous-writes', 'let other computers write without a login too')
    .option('--connect <name=url>', 'use this URL for a connection', repeated)
    .option('--trust <name=fingerprint>', "trust this certificate of a connection's server from now on", repeated)
    .option('--data <dir>', 'the folder for accounts, history, recipes and the audit trail', parsePath)
    .option('--keep-days <number>', 'how long the history is kept (default: as last time, or 400)', parseDays)
    .option('--keep-size <size>', 'how large the history may get (default: as last time, or 2GB)', parseSize)
    .option('--kiosk', "show the screens full screen in this computer's browser")
    .hook('preAction', checkRunFlags)
    .action(async (project, options) => finish(await (await import('./commands/run.ts')).run(project, options)));

  program
    .command('users')
    .description("add, remove or list the panel server's accounts; the password comes from a prompt or standard input")
    .addArgument(new Argument('<action>').choices(['add', 'remove', 'list']))
    .argument('[name]', 'adding one that is there sets a new password')
    .requiredOption('--data <dir>', 'the data folder of run', parsePath)
    .option('--rights <list>', 'such as Operate,PWL2')
    .option('--language <code>', 'the language that the panel takes at their login')
    .option('--two-factor', 'also ask for the code of an authenticator app, which the next login sets up')
    .option('--no-two-factor', 'stop asking for it')
    .action(async (action, name, options) =>
      finish(await (await import('./commands/users.ts')).users(action, name, options)),
    );

  program
    .command('audit')
    .description("export the panel server's audit trail as CSV")
    .requiredOption('--data <dir>', 'the data folder of run', parsePath)
    .option('-o, --output <file>', 'the file to write (default: standard output)', parsePath)
    .option('--from <time>', 'from this time on, such as 2027-03-01 or 2027-03-01T06:00', parseTime)
    .option('--to <time>', 'up to this time', parseTime)
    .option('--json', 'as one JSON object on each line')
    .action(async (options) => finish(await (await import('./commands/audit.ts')).audit(options)));

  program
    .command('backup')
    .description('save a data folder in one file, also while its server runs')
    .requiredOption('--data <dir>', 'the data folder', parsePath)
    .requiredOption('-o, --output <file>', 'the file to write, such as backup.tar.gz', parsePath)
    .action(async (options) => finish(await (await import('./commands/backup.ts')).backup(options)));

  program
    .command('restore')
    .description('fill a data folder from a backup')
    .argument('<file>', 'a file that backup has written')
    .requiredOption('--data <dir>', 'the data folder, whose server must be stopped', parsePath)
    .option('--force', 'even if the folder is not empty; its content is set aside')
    .action(async (file, options) => finish(await (await import('./commands/backup.ts')).restoreBackup(file, options)));

  program
    .command('test')
    .description('run screen tests')
    .argument('<files...>', '.test.yaml files, or folders that hold them')
    .option('--junit <file>', 'also write the results as JUnit XML')
    .option('--update', 'write the screenshots instead of comparing them')
    .action(async (files, options) => finish(await (await import('./commands/test.ts')).test(files, options)));

  return program;
}

/** The settings file of an exported panel takes the same ones. */
export function optionsOfRun(): readonly Option[] {
  return createProgram(() => undefined).commands.find((command) => command.name() === 'run')?.options ?? [];
}

export async function main(args: readonly string[]): Promise<ExitStatus> {
  let status: ExitStatus = 0;
  try {
    await createProgram((result) => {
      status = result;
    }).parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    // Commander has printed its message, or the help that was asked for.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (error instanceof FileError || isListenFailure(error)) printError(error.message);
    else console.error(error);
    return 2;
  }
}
