import { PROBLEM_CODES } from '#shared/base/problem-codes.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { newProject } from '#shared/edit/pages/containers.ts';
import { KNOWN_SHEETS } from '#shared/edit/sheets/sheet-list.ts';
import { PROVIDED_HELP } from '#shared/language/provided-help.ts';
import { type Schema, STEP_SCHEMAS, TEST_FILE_SCHEMA } from '#shared/language/screen-test-schema.ts';
import { SCRIPT_MEMBERS, type ScriptKind } from '#shared/language/script-types.ts';
import { ACTION_FORMS } from '#shared/objects/action-forms.ts';
import { type ActionForm, PLAIN_ACTION_FORMS } from '#shared/objects/kit/actions.ts';
import { DATA_TYPE_NAMES, dataTypeNamed } from '#shared/values/data-types.ts';
import { PROVIDED_VARIABLES, type ProvidedName } from '#shared/values/operand.ts';
import { BUILT_IN_UNITS } from '#shared/values/units.ts';
import { commandLine } from './command-line.ts';
import { limits } from './limits.ts';
import { code, prose, table } from './markdown.ts';

function problemTable(meanings: Readonly<Record<string, string>>): string {
  return table(
    ['Code', 'Meaning'],
    Object.entries(meanings).map(([name, meaning]) => [code(name), prose(meaning)]),
  );
}

function spelt({ prefix, argument }: ActionForm): string {
  if (argument === 'assignment') return code(`${prefix}<variable>=<value>`);
  return code(argument ? `${prefix}<${argument}>` : prefix);
}

function actionTable(forms: readonly ActionForm[]): string {
  return table(
    ['Action', 'Does'],
    forms.map((form) => [spelt(form), form.label + (form.limitOnly ? ', as a limit action only' : '')]),
  );
}

function dataTypes(): string {
  const byRange = new Map<string, string[]>();
  for (const name of DATA_TYPE_NAMES) {
    const type = dataTypeNamed(name);
    if (!type || type.kind === 'array') continue;
    const holds =
      type.kind === 'integer'
        ? `${type.min.toLocaleString('en')} to ${type.max.toLocaleString('en')}`
        : type.kind === 'real'
          ? `A floating-point number up to ±${type.max.toPrecision(2)}`
          : { boolean: '0 or 1', text: 'Text' }[type.kind];
    byRange.set(holds, [...(byRange.get(holds) ?? []), name]);
  }
  return table(
    ['Type', 'Holds'],
    Array.from(byRange, ([holds, names]) => [names.join(', '), holds]),
  );
}

const EMPTY_PROJECT = compileProject(newProject());

/** What follows the key in a test file. */
function shapeOf({ fields, keys, names, values }: Schema): string {
  // Words that come from a project are no part of the manual, and `names` says what they are.
  const words = names && !keys ? [] : (values?.(EMPTY_PROJECT) ?? []).filter(({ kind }) => kind === 'value');
  const choices = words.length > 1 ? words.map(({ name }) => code(name)).join(', ') : '';
  if (keys) return [code(`{${names}: …}`), choices].filter(Boolean).join(' with ');
  return [choices, names, fields && code(`{${Object.keys(fields).join(', ')}}`)].filter(Boolean).join('; or ');
}

function schemaTable(title: string, fields: Schema['fields'] = {}): string {
  return table(
    [title, 'Takes', 'Meaning'],
    Object.entries(fields).map(([name, schema]) => [
      code(name),
      // The help of these says it better, or another table does.
      ['expect', 'steps', 'tests', 'wait'].includes(name) ? '' : shapeOf(schema),
      prose(schema.help),
    ]),
  );
}

/** A signature of TypeScript with only the names of its parameters. */
function parametersOf(signature: string): string {
  if (signature.startsWith(':')) return '';
  let inner = signature.slice(1, signature.lastIndexOf('): '));
  const brackets = /\([^()]*\)|\{[^{}]*\}/g;
  while (inner.search(brackets) >= 0) inner = inner.replace(brackets, '');
  return `(${Array.from(inner.matchAll(/([\w.?]+):/g), ([, name]) => name).join(', ')})`;
}

function scriptTable(kind: ScriptKind, prefix: string, except?: RegExp): string {
  const rows = Object.entries(SCRIPT_MEMBERS[kind])
    .filter(([path]) => path.startsWith(prefix) && !except?.test(path))
    .map(([path, [help, ...signatures]]) => {
      const calls = signatures.map((signature) => code(path.slice(prefix.length) + parametersOf(signature)));
      return [[...new Set(calls)].join(', '), prose(help)];
    });
  return table([prefix ? code(prefix) : 'Name', 'Does'], rows);
}

/** The generated parts of the written pages, by the name that a page calls them. The studio's keys are in `keys.ts`. */
export function tableBlocks(): Record<string, string> {
  const { tests, ...fileKeys } = TEST_FILE_SCHEMA.fields ?? {};
  return {
    commands: commandLine(),
    limits: limits(),
    errors: problemTable(PROBLEM_CODES.errors),
    warnings: problemTable(PROBLEM_CODES.warnings),
    'epam problems': problemTable(PROBLEM_CODES.epam),
    actions: actionTable(PLAIN_ACTION_FORMS),
    verbs: actionTable(ACTION_FORMS.filter((form) => !PLAIN_ACTION_FORMS.includes(form) && !form.isNamed)),
    sheets: table(
      ['Sheet', 'Columns'],
      Array.from(KNOWN_SHEETS, ([name, headers]) => [name, headers.join(', ')]),
    ),
    'data types': dataTypes(),
    'system variables': table(
      ['Name', 'Type', 'Holds'],
      Object.entries(PROVIDED_VARIABLES).map(([name, type]) => [code(name), type, PROVIDED_HELP[name as ProvidedName]]),
    ),
    units: `Built in are ${Array.from(BUILT_IN_UNITS.keys(), code).join(', ')}.`,
    'test file': schemaTable('Key', { ...fileKeys, ...(tests && { tests }), ...tests?.fields }),
    'test steps': schemaTable('Step', STEP_SCHEMAS),
    'test expectations': schemaTable('Field', STEP_SCHEMAS.expect?.fields),
    'display api': scriptTable('display', '', /^webMI\.(data|gfx)\./),
    'data api': scriptTable('display', 'webMI.data.'),
    'gfx api': scriptTable('display', 'webMI.gfx.'),
    'server api': scriptTable('server', '', /^console\./),
  };
}
