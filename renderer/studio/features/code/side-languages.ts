import type { Session } from '../../core/project/session.ts';
import 'monaco-editor/languages/definitions/javascript/register.js';
import 'monaco-editor/languages/definitions/yaml/register.js';
import { javascriptDefaults, ScriptTarget } from 'monaco-editor/languages/features/typescript/register.js';
import { nameKey } from '#shared/base/name-key.ts';
import { type CompiledProject, serverScriptFiles } from '#shared/compile/compile.ts';
import { markerOfFault } from '#shared/language/markers.ts';
import { testCompletionsAt, testHoverAt } from '#shared/language/screen-test-service.ts';
import { SERVER_SCRIPT_MARK, scriptDeclarations } from '#shared/language/script-types.ts';
import { callHost } from '../../core/host/host.ts';
import type { Pane } from './pane.tsx';
import { provide } from './providers.ts';

/** TypeScript's "cannot find name", with and without a suggestion, and its "return outside a function". */
const [UNKNOWN_NAME, TOP_LEVEL_RETURN] = [[2304, 2552], 1108];
/** "Could be typed" and "may be converted" are advice for TypeScript projects. */
const ADVICE = [7043, 7044, 7045, 7046, 7047, 80001, 80002, 80004, 80006];

javascriptDefaults.setCompilerOptions({
  allowJs: true,
  checkJs: true,
  allowNonTsExtensions: true,
  strict: false,
  target: ScriptTarget.ESNext,
  // The sandbox has no DOM.
  lib: ['lib.es2023.d.ts'],
  // Forced, so that two open scripts do not share their variables.
  moduleDetection: 3,
});

provide('yaml', { triggers: [' ', '{', '/'], completions: testCompletionsAt, hover: testHoverAt });

/** Monaco has one set of declarations for all scripts, so they are those of the script in front. */
export function declareFor(name: string, text: string, compiled: CompiledProject): void {
  const names = (file: string): boolean => nameKey(file).replaceAll('\\', '/').replace(/^\.\//, '') === nameKey(name);
  const isUsed = compiled.images.some((file) => names(file.name));
  const isServer = serverScriptFiles(compiled).some(names) || (!isUsed && text.startsWith(SERVER_SCRIPT_MARK));
  const addresses = [...compiled.variables.values()].flatMap(({ address }) => address ?? []);
  javascriptDefaults.addExtraLib(
    scriptDeclarations(isServer ? 'server' : 'display', addresses),
    'file:///sandbox.d.ts',
  );

  // What a library defines cannot be known here.
  const ignored = [...ADVICE, ...(isServer ? [TOP_LEVEL_RETURN] : text.includes('loadScript') ? UNKNOWN_NAME : [])];
  if (String(ignored) !== String(javascriptDefaults.getDiagnosticsOptions().diagnosticCodesToIgnore))
    javascriptDefaults.setDiagnosticsOptions({ noSemanticValidation: false, diagnosticCodesToIgnore: ignored });
}

/** Marks what the runner finds in a screen test. */
export async function markTest(session: Session, name: string, pane: Pane): Promise<void> {
  const { file, history } = session.state;
  if (file.handle === undefined) return;
  const { model } = pane;
  const version = model.getVersionId();
  const { faults } = await callHost('checkScreenTest', {
    handle: file.handle,
    name,
    text: model.getValue(),
    project: history.project,
  });
  if (model.isDisposed() || model.getVersionId() !== version) return;
  const lines = model.getLinesContent();
  pane.mark(
    'runner',
    faults.map(({ kind, line, message }) => ({
      ...markerOfFault(lines, { line: line - 1, message }),
      severity: kind === 'error' ? 'error' : 'warning',
    })),
  );
}
