// What an operator does with recipes, dialogs included. After No or Cancel a task simply never goes on.

import { addressKey } from '../../values/address.ts';
import { nameFault, parseRecipe, RECIPE_LIMITS, recipeText } from '../../values/recipe-file.ts';
import type { TextFile } from '../kit/dialogs.ts';
import type { Operation } from '../kit/object-type.ts';
import { named, type RecipeBook, stopOf } from './book.ts';
import { LONGEST_WAIT } from './load-lock.ts';
import { addressOf, holds, match, mismatchOf, readNow, rowsOf, type Setting } from './machine.ts';
import { type Phrase, Stop, say } from './words.ts';

/** Resolves to whether it was done. `name` is that of the recipe that is meant, or empty. */
export type Task = (book: RecipeBook, operation: Operation, name: string) => Promise<boolean>;

export function tell(operation: Operation, title: Phrase, lines: readonly Phrase[]): void {
  const { live } = operation;
  operation.notify(
    say(live, title),
    lines.map((line) => say(live, line)),
  );
}

function confirm(operation: Operation, question: Phrase, details: readonly Phrase[] = []): Promise<unknown> {
  const { live } = operation;
  const lines = details.map((line) => say(live, line));
  return new Promise((resolve) => operation.confirm(say(live, question), resolve, lines));
}

function task(failure: Phrase[0], run: (...args: Parameters<Task>) => Promise<unknown>): Task {
  return async (book, operation, name) => {
    try {
      if (book.link.data.linkState !== 'connected') throw new Stop(['There is no connection to the server.']);
      return (await run(book, operation, name)) !== false;
    } catch (error) {
      const { isInDoubt, lines } = stopOf(error);
      tell(operation, [isInDoubt ? 'It is not known whether the change was made.' : failure], lines);
      return false;
    }
  };
}

function required(name: string): string {
  if (name === '') throw new Stop(['No recipe is selected.']);
  return name;
}

function newNameFault(book: RecipeBook, name: string): Phrase | undefined {
  const isShipped = book.shippedNamed(name) && !named(book.saved ?? [], name);
  return nameFault(name) ?? (isShipped ? ['%1 is part of the project, and cannot be changed here.', name] : undefined);
}

function askName(operation: Operation, text: string, faultOf: (name: string) => Phrase | undefined): Promise<string> {
  const check = (typed: string): string | undefined => {
    const fault = faultOf(typed.trim());
    return fault && say(operation.live, fault);
  };
  const title = say(operation.live, ['Name of the recipe']);
  return new Promise((resolve) => operation.askText({ title, text, check }, (_, typed) => resolve(typed.trim())));
}

/** The values are taken after the question, so they are those of the moment of the answer. */
async function store(
  book: RecipeBook,
  operation: Operation,
  name: string,
  title: string | undefined,
  values: () => Promise<readonly Setting[]>,
): Promise<string> {
  const old = named(await book.refresh(), name);
  const fault = newNameFault(book, name);
  if (fault) throw new Stop(fault);
  if (old) await confirm(operation, ['Overwrite the recipe %1?', old.name]);
  const file = { type: book.type, title: title ?? old?.title ?? '', rows: rowsOf(await values()) };
  const text = recipeText(file);
  if (text.length > RECIPE_LIMITS.characters) throw new Stop(['The recipe is too large.']);
  await book.change({ kind: 'save', name: old?.name ?? name, text, replaces: old !== undefined });
  return file.title;
}

async function saveMachine(book: RecipeBook, operation: Operation, name: string): Promise<void> {
  const title = await store(book, operation, name, book.typedTitle, () => book.capture());
  book.noteCurrent(name, title);
}

async function checkSaved(book: RecipeBook, name: string): Promise<void> {
  if (named(await book.refresh(), required(name))) return;
  throw new Stop(newNameFault(book, name) ?? ['There is no recipe %1.', name]);
}

const load = task('Nothing was loaded.', async (book, operation, name) => {
  if (book.isLoading) throw new Stop(['A recipe is being loaded.']);
  const [isCurrent, asked] = [book.mark(), book.link.clock.monotonic()];
  const { file, isShipped } = await book.open(required(name));
  if (book.link.clock.monotonic() - asked > LONGEST_WAIT) throw new Stop(['The server has answered too late.']);
  const { settings, differences, faults } = match(book.link, book.targets, file, name);
  if (faults.length > 0) throw new Stop(...faults);
  if (differences.length > 0 && !isShipped)
    await confirm(operation, ['%1 does not match this version of the project. Load it anyway?', name], differences);
  if (!isCurrent()) throw new Stop(['The connection or the user has changed.']);
  const isLoaded = await book.load(name, settings, operation.isOperable);
  if (isLoaded) book.noteCurrent(name, file.title);
  else if (book.news?.lines) tell(operation, book.news.title, book.news.lines);
  return isLoaded;
});

const saveAs = task('Nothing was saved.', async (book, operation, name) => {
  const faultOf = (typed: string): Phrase | undefined => newNameFault(book, typed);
  await saveMachine(book, operation, await askName(operation, faultOf(name) ? '' : name, faultOf));
});

const save = task('Nothing was saved.', (book, operation, name) =>
  name === '' ? saveAs(book, operation, name) : saveMachine(book, operation, name),
);

const rename = task('Nothing was changed.', async (book, operation, name) => {
  await checkSaved(book, name);
  const to = await askName(operation, name, (typed) => {
    const other = named(book.saved ?? [], typed);
    return other && other.name !== name ? ['There is already a recipe %1.', other.name] : newNameFault(book, typed);
  });
  if (to !== name) await book.change({ kind: 'rename', name, to });
  if (book.textOf('file') === name) book.noteCurrent(to, book.textOf('title'));
});

const remove = task('Nothing was changed.', async (book, operation, name) => {
  await checkSaved(book, name);
  await confirm(operation, ['Delete the recipe %1?', name]);
  await book.change({ kind: 'delete', name });
});

const compare = task('Nothing was compared.', async (book, operation, name) => {
  const { file, isShipped } = await book.open(required(name));
  const { settings, differences, faults } = match(book.link, book.targets, file, name);
  const actual = await readNow(book.link, settings);
  const unequal = settings.flatMap((one, index) => (holds(one, actual[index]) ? [] : [mismatchOf(one, actual[index])]));
  const count = unequal.length + faults.length;
  const title: Phrase =
    count === 0
      ? ['%1 matches the machine.', name]
      : ['%1 differs from the machine in %2 of %3 values.', name, count, settings.length + faults.length];
  tell(operation, title, [...faults, ...unequal, ...(isShipped ? [] : differences)]);
  return false;
});

const exportFile = task('Nothing was exported.', async (book, operation, name) => {
  const { file } = await book.open(required(name));
  const names = new Map(book.targets.map((target) => [addressKey(addressOf(target)), target.slot.name]));
  const rows = file.rows.map((row) => ({ ...row, variable: names.get(addressKey(row.variable)) ?? row.variable }));
  operation.saveFile({
    name: `${name}.csv`,
    text: recipeText({ type: book.type, title: file.title, rows }, operation.live.locale.decimal),
  });
});

const importFile = task('Nothing was imported.', async (book, operation) => {
  const request = { title: say(operation.live, ['Import a recipe']), extensions: ['.csv', '.txt'] };
  const picked = await new Promise<TextFile>((resolve) => operation.pickFile(request, (_, file) => resolve(file)));
  const file = parseRecipe(picked.text, picked.name);
  if (file.type !== '' && !named([{ name: book.type }], file.type))
    throw new Stop(['%1 is a recipe of the type %2.', picked.name, file.type]);
  const { settings, differences, faults } = match(book.link, book.targets, file, picked.name, true);
  if (faults.length > 0) throw new Stop(...faults);
  if (differences.length > 0)
    await confirm(
      operation,
      ['%1 does not match this version of the project. Import it anyway?', picked.name],
      differences,
    );
  const name = await askName(operation, picked.name.replace(/\.\w+$/, ''), (typed) => newNameFault(book, typed));
  await store(book, operation, name, file.title, async () => settings);
});

export const TASKS = { load, save, saveAs, rename, delete: remove, compare, export: exportFile, import: importFile };
