import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Option } from 'commander';
import { FileError } from '#shared/project/file-error.ts';
import { suggestion } from '#shared/text/suggest.ts';
import { PANEL_PATHS } from '../../export/panel/paths.ts';
import { decodeText } from '../../files/disk/text-encoding.ts';

interface PanelSettings {
  /** As `run` takes them. */
  readonly options: readonly string[];
  /** By the name of the environment variable. */
  readonly passwords: ReadonlyMap<string, string>;
  readonly data: string | undefined;
}

/** A path starts at the panel's folder. */
function kindOf(option: Option): 'switch' | 'path' | 'text' {
  if (option.isBoolean()) return 'switch';
  return /<(file|dir)>/.test(option.flags) ? 'path' : 'text';
}

const isPassword = (name: string): boolean => /^panelwright_password_\w+$/.test(name);

function textOf(path: string): string {
  try {
    return decodeText(readFileSync(path));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    // Without the file everything is at its safe default.
    if (code === 'ENOENT') return '';
    throw new FileError(path, `cannot be read (${code ?? message}).`);
  }
}

/** Each line is `name = value`, or a comment after `#`. Throws a `FileError` that names the line. */
export function readPanelSettings(folder: string, known: readonly Option[]): PanelSettings {
  const kinds = new Map(known.map((option) => [option.name(), kindOf(option)]));
  const path = join(folder, PANEL_PATHS.settings);
  const [options, passwords, lineOf] = [[] as string[], new Map<string, string>(), new Map<string, number>()];
  let data: string | undefined;
  for (const [index, raw] of textOf(path)
    .split(/\r\n?|\n/)
    .entries()) {
    const line = raw.trim();
    if (line === '' || line.startsWith('#')) continue;
    const fault = (text: string): FileError => new FileError(path, `line ${index + 1}: ${text}`);
    const [, key, rest = ''] = /^(?:--)?([\w-]+)\s*=(.*)$/.exec(line) ?? [];
    if (key === undefined) throw fault('write a setting as "name = value", and put # before a comment.');
    const name = key.toLowerCase();
    const kind = kinds.get(name);
    if (!kind && !isPassword(name)) throw fault(`there is no setting "${key}".${suggestion(name, [...kinds.keys()])}`);
    if (lineOf.has(name) && kind !== 'text') throw fault(`${key} is already set in line ${lineOf.get(name)}.`);
    lineOf.set(name, index + 1);

    // A password may hold a # of its own.
    const value = (kind ? rest.replace(/\s#.*/, '') : rest).trim().replace(/^"(.*)"$/, '$1');
    if (!kind) passwords.set(key.toUpperCase(), value);
    else if (kind === 'switch') {
      if (/^(yes|true|on|1)$/i.test(value)) options.push(`--${name}`);
      else if (!/^(no|false|off|0|)$/i.test(value)) throw fault(`${key} is yes or no.`);
    } else if (value === '') continue;
    else if (name === 'data') data = resolve(folder, value);
    else options.push(`--${name}=${kind === 'path' ? resolve(folder, value) : value}`);
  }
  return { options, passwords, data };
}
