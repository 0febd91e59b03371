import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import { parseSync, Visitor } from 'vite';
import { filesIn, isTestFile } from './checkout.mjs';

const LAYERS = ['shared', 'electron', 'renderer'];

/**
 * Every module that a file names, for its types alone too.
 * @param {string} path
 * @param {string} source
 * @returns {string[]}
 */
function importsOf(path, source) {
  /** @type {string[]} */
  const specifiers = [];
  /** @param {{ source?: { type: string, value?: unknown } | null }} node */
  const collect = ({ source }) => {
    if (typeof source?.value === 'string') specifiers.push(source.value);
  };
  new Visitor({
    ImportDeclaration: collect,
    ImportExpression: collect,
    ExportAllDeclaration: collect,
    ExportNamedDeclaration: collect,
    TSImportType: collect,
  }).visit(parseSync(path, source).program);
  return specifiers;
}

/**
 * @param {string} path The importing file, from the root.
 * @param {string} specifier
 * @returns {string | undefined} The rule that the import breaks.
 */
function brokenRule(path, specifier) {
  const [layer] = path.split('/');
  if (/^electron(\/|$)/.test(specifier)) {
    return path.startsWith('electron/shell/') ? undefined : 'only electron/shell may import Electron';
  }
  if (isBuiltin(specifier)) {
    // Tests run in Node, whatever they test.
    return layer === 'electron' || isTestFile(path) ? undefined : `${layer} must run without Node`;
  }
  if (!specifier.startsWith('.')) return undefined;
  const [target = ''] = posix.join(posix.dirname(path), specifier).split('/');
  if (target === layer || !LAYERS.includes(target)) return undefined;
  return target === 'shared' ? 'the core is imported as #shared/...' : `${layer} may not import ${target}`;
}

/**
 * One line for each import that crosses the layers the wrong way.
 * @param {string} root
 * @returns {string[]}
 */
export function layerFaults(root) {
  const sources = LAYERS.flatMap((layer) => filesIn(root, layer)).filter((path) => /\.(tsx?|[cm]?js)$/.test(path));
  return sources.flatMap((path) =>
    importsOf(path, readFileSync(join(root, path), 'utf8')).flatMap((specifier) => {
      const rule = brokenRule(path, specifier);
      return rule ? [`${path} imports ${specifier}: ${rule}`] : [];
    }),
  );
}
