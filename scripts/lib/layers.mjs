import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import { parseSync, Visitor } from 'vite';
import { filesIn, isTestFile } from './checkout.mjs';

const RUNTIMES = ['shared', 'electron', 'renderer'];
/** The other folders of `shared/objects` are for the types alone. */
const OPEN_OBJECT_FOLDERS = ['kit', 'ranges'];

/** @typedef {Readonly<Record<string, readonly string[]>>} LayerOrder */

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
function runtimeFault(path, specifier) {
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
  if (target === layer || !RUNTIMES.includes(target)) return undefined;
  return target === 'shared' ? 'the core is imported as #shared/...' : `${layer} may not import ${target}`;
}

/**
 * @param {string} path The importing file.
 * @param {string} target
 * @param {LayerOrder} order
 * @returns {string | undefined} The rule that the import breaks.
 */
function orderFault(path, target, order) {
  const [, type] = /^shared\/objects\/([^/]+)\//.exec(target) ?? [];
  if (type && !OPEN_OBJECT_FOLDERS.includes(type) && !path.startsWith('shared/objects/'))
    return 'an object type is known only through the registry';
  const broken = Object.entries(order).find(([parent, layers]) => {
    const [from, to] = [path, target].map((file) => layers.findIndex((name) => file.startsWith(`${parent}/${name}/`)));
    return from !== undefined && to !== undefined && from >= 0 && from < to;
  });
  return broken && `that is a higher layer of ${broken[0]}`;
}

/**
 * @param {readonly string[]} paths
 * @param {LayerOrder} order
 * @returns {string[]}
 */
function unlistedFolders(paths, order) {
  const folders = Object.entries(order).flatMap(([parent, layers]) =>
    paths.flatMap((path) => {
      const [name = '', ...rest] = path.startsWith(`${parent}/`) ? path.slice(parent.length + 1).split('/') : [];
      return rest.length > 0 && !layers.includes(name) ? [`${parent}/${name}`] : [];
    }),
  );
  return [...new Set(folders)].map((folder) => `${folder} has no place in scripts/layer-order.mjs`);
}

/**
 * One cycle for each edge that closes one.
 * @param {readonly (readonly [string, string])[]} edges
 * @returns {string[]}
 */
function cyclesIn(edges) {
  /** @type {Map<string, Set<string>>} */
  const next = new Map();
  for (const [from, to] of edges) if (from !== to) next.set(from, (next.get(from) ?? new Set()).add(to));
  const done = new Set();
  /** @type {(node: string, trail: readonly string[]) => string[]} */
  const visit = (node, trail) => {
    if (trail.includes(node)) return [[...trail.slice(trail.indexOf(node)), node].join(' > ')];
    if (done.has(node)) return [];
    done.add(node);
    return [...(next.get(node) ?? [])].flatMap((target) => visit(target, [...trail, node]));
  };
  return [...next.keys()].flatMap((node) => visit(node, []));
}

/**
 * A folder stands for its own files, and also for all below it where it meets a folder beside it.
 * @param {readonly [string, string]} edge Between two files.
 * @returns {{ own: [string, string], beside: [string, string][] }}
 */
function folderEdges([from, to]) {
  const [a = [], b = []] = [from, to].map((path) => path.split('/').slice(0, -1));
  const depth = a.findIndex((name, index) => name !== b[index]) + 1;
  /** @type {[string, string]} */
  const parted = [a.slice(0, depth).join('/'), b.slice(0, depth).join('/')];
  return { own: [a.join('/'), b.join('/')], beside: depth > 0 && depth <= b.length ? [parted] : [] };
}

/**
 * One line for each import that crosses the layers the wrong way, and for each cycle of files or folders.
 * Tests put parts together from any layer, so only the rules of the three runtimes hold for them.
 * @param {string} root
 * @param {LayerOrder} order
 * @returns {string[]}
 */
export function layerFaults(root, order) {
  const paths = RUNTIMES.flatMap((layer) => filesIn(root, layer)).filter((path) => /\.(tsx?|[cm]?js)$/.test(path));
  const faults = unlistedFolders(
    paths.filter((path) => !isTestFile(path)),
    order,
  );
  /** @type {[string, string][]} */
  const edges = [];
  for (const path of paths) {
    for (const specifier of importsOf(path, readFileSync(join(root, path), 'utf8'))) {
      const [name = ''] = specifier.split('?');
      const target = name.startsWith('.') ? posix.join(posix.dirname(path), name) : /^#(shared\/.*)/.exec(name)?.[1];
      const counts = target !== undefined && !isTestFile(path);
      const rule = runtimeFault(path, specifier) ?? (counts ? orderFault(path, target, order) : undefined);
      if (rule) faults.push(`${path} imports ${specifier}: ${rule}`);
      if (counts) edges.push([path, target]);
    }
  }
  const folders = edges.map(folderEdges);
  const folderCycles = [
    ...cyclesIn(folders.map(({ own }) => own)),
    ...cyclesIn(folders.flatMap(({ beside }) => beside)),
  ];
  return [
    ...faults,
    ...cyclesIn(edges).map((cycle) => `These files form a cycle: ${cycle}`),
    ...[...new Set(folderCycles)].map((cycle) => `These folders form a cycle: ${cycle}`),
  ];
}
