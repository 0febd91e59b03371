import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { RECIPE_LIMITS, RecipeFault } from '#shared/values/recipe-file.ts';
import type { RecipeMedium, StoredText } from '#shared/values/recipe-store.ts';
import { withRetriesSync } from '../../files/disk/retry.ts';
import { decodeText } from '../../files/disk/text-encoding.ts';
import { flushFolder, writeDurably } from '../data/durable.ts';

const EXTENSION = '.csv';
/** What some file system forbids, or takes for a folder or a device. */
const UNSAFE = /[%/\\:*?"<>|]|^\.|\.$|^(?=(?:con|prn|aux|nul|com\d|lpt\d) *(?:\.|$))./gi;

const escaped = (name: string): string => name.replace(UNSAFE, (one) => `%${one.charCodeAt(0).toString(16)}`);
const unescaped = (name: string): string =>
  name.replace(/%([\da-f]{2})/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));

/** A file for each recipe, in a folder for each type, so that a damaged one takes no other with it. */
export function recipeFolder(root: string): RecipeMedium {
  const pathOf = (type: string, name: string): string => join(root, escaped(type), escaped(name) + EXTENSION);
  const filesIn = (folder: string): StoredText[] =>
    readdirSync(join(root, folder)).flatMap((file) => {
      const [type, name] = [unescaped(folder), unescaped(file.slice(0, -EXTENSION.length))];
      const path = join(root, folder, file);
      const stats = path === pathOf(type, name) ? statSync(path, { throwIfNoEntry: false }) : undefined;
      return stats?.isFile() ? { type, name, size: stats.size, stamp: `${stats.mtimeMs} ${stats.ino}` } : [];
    });
  return {
    all: () =>
      (existsSync(root) ? readdirSync(root, { withFileTypes: true }) : []).flatMap((entry) =>
        entry.isDirectory() ? filesIn(entry.name) : [],
      ),
    read(type, name) {
      const path = pathOf(type, name);
      if (statSync(path).size > 4 * RECIPE_LIMITS.characters) throw new RecipeFault('The recipe is too large.');
      return decodeText(withRetriesSync(() => readFileSync(path)));
    },
    write: (type, name, text) => writeDurably(pathOf(type, name), text),
    rename(type, name, to) {
      withRetriesSync(() => renameSync(pathOf(type, name), pathOf(type, to)));
      flushFolder(join(root, escaped(type)));
    },
    remove(type, name) {
      withRetriesSync(() => rmSync(pathOf(type, name)));
      flushFolder(join(root, escaped(type)));
    },
  };
}
