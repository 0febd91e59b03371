import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';
import { at } from './checkout-path.ts';

/** Leaves out the commands that a panel lacks, and lays beside the bundle the files that its libraries open by name. */
export function panelParts(): Plugin {
  const beside = {
    'node-sqlite3-wasm.cjs': 'node-sqlite3-wasm/dist/node-sqlite3-wasm.js',
    'node-sqlite3-wasm.wasm': 'node-sqlite3-wasm/dist/node-sqlite3-wasm.wasm',
    'node-sqlite3-wasm.licenses.txt': 'node-sqlite3-wasm/LICENSE',
    'emscripten-module.wasm': '@jitl/quickjs-wasmfile-release-sync/dist/emscripten-module.wasm',
  };
  return {
    name: 'panel-parts',
    enforce: 'pre',
    load: { filter: { id: /electron\/cli\/commands\/(?!run|users|audit|backup)/ }, handler: () => 'export {};' },
    renderChunk: (code) => code.replace(/\(["']node-sqlite3-wasm["']\)/g, '("./node-sqlite3-wasm.cjs")'),
    buildEnd() {
      for (const [fileName, path] of Object.entries(beside))
        this.emitFile({ type: 'asset', fileName, source: readFileSync(at(`node_modules/${path}`)) });
    },
  };
}
