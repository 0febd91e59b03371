import type { CompiledProject } from '../compile/compile.ts';
import { type ScriptKind, SERVER_SCRIPT_MARK } from './script-types.ts';

export function newScript(kind: ScriptKind, name: string): string {
  return kind === 'server'
    ? `${SERVER_SCRIPT_MARK}. It runs once a row of the ServerScripts sheet names ${name}.\n\n`
    : `// Display script. It runs once a page or a group has the option Script=${name}.\n\n`;
}

/** A test that passes, to go on from. */
export function newScreenTest(name: string, projectFile: string, { pages }: CompiledProject): string {
  const scalar = (text: string): string => (/^[\p{L}\d_.][\p{L}\d_./-]*$/u.test(text) ? text : JSON.stringify(text));
  return [
    `project: ${scalar('../'.repeat(name.split('/').length - 1) + projectFile)}`,
    'tests:',
    '  - name: the first page opens',
    '    steps:',
    `      - expect: {page: ${pages[0] ? scalar(pages[0].name) : 'null'}}`,
    '',
  ].join('\n');
}
