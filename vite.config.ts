import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin, type UserConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };

const at = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** The bundled libraries' licences ask that their texts go along. */
const LICENSES = { fileName: 'licenses.txt' };

/**
 * For the player's styles. As a target for its scripts they would turn every private field into a slow WeakMap, so
 * `e2e/old-browsers.spec.ts` looks for the little of ES2022 that they lack.
 */
const OLDEST_BROWSERS = ['chrome90', 'firefox91', 'safari15'];

/** Copies the workers that Monaco ships built, as `monaco-worker/<name>?url`. Bundling them again would take far longer. */
function monacoWorkers(): Plugin {
  const folder = at('node_modules/monaco-editor/min/vs/assets');
  return {
    name: 'monaco-workers',
    enforce: 'pre',
    resolveId: {
      filter: { id: /^monaco-worker\// },
      handler(id) {
        const prefix = id.replace(/^.*\/(\w+)\?url$/, '$1.worker-');
        return `${folder}/${readdirSync(folder).find((name) => name.startsWith(prefix))}?url`;
      },
    },
    transform: {
      filter: { id: /monaco-editor.*(workerManager|editorWorkerService|internal.common.workers)\.js$/ },
      // Vite would follow Monaco's own ways to its workers, and the file that starts them imports every feature there is.
      handler: (code, id) =>
        id.endsWith('workers.js')
          ? code.replace(/^import '.*';$/gm, '')
          : code.replaceAll('import.meta.url', 'location.href'),
    },
  };
}

/** The entry imports the bulk of the studio only after its first requests. The browser may parse it meanwhile. */
function preloadStudio(): Plugin {
  return {
    name: 'preload-studio',
    transformIndexHtml: {
      order: 'post',
      handler: (_, { chunk }) =>
        (chunk?.dynamicImports ?? []).map((file) => ({
          tag: 'link',
          attrs: { rel: 'modulepreload', crossorigin: true, href: `./${file}` },
          injectTo: 'head',
        })),
    },
  };
}

const STRING = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"/.source;

/** Only the studio shows a property's line of help and the sentences of a project's problems. A panel need not load them. */
function withoutStudioTexts(): Plugin {
  return {
    name: 'without-studio-texts',
    enforce: 'pre',
    transform: {
      filter: { id: /shared\/(objects\/|base\/messages\.ts)/ },
      handler: (code, id) =>
        id.endsWith('base/messages.ts')
          ? code.replace(new RegExp(`\\bdefine\\(\\s*(${STRING}),\\s*(?:${STRING})`, 'g'), "define($1, ''")
          : code.replace(new RegExp(`\\bhelp:\\s*(?:${STRING})`, 'g'), "help: ''"),
    },
  };
}

/** A panel gets the symbols that its project uses along with the project. */
function withoutSymbolLibrary(): Plugin {
  return {
    name: 'without-symbol-library',
    enforce: 'pre',
    load: { filter: { id: /shared\/symbols\/library\/library\.ts$/ }, handler: () => 'export const SYMBOLS = [];' },
  };
}

/** Nearly every project has these, or the compiler itself needs them. */
const USUAL_TYPES = /\/(page|group|unknown|signal|button|variable|switch|password|kit)\//;

/** Makes each other type of the registry a chunk of its own, `object-type/<name in lower case>`. */
function deferredTypes(): Plugin {
  const sources = new Map<string, string>();
  return {
    name: 'deferred-types',
    enforce: 'pre',
    resolveId: { filter: { id: /^object-type\// }, handler: (id) => id },
    load: { filter: { id: /^object-type\// }, handler: (id) => sources.get(id) },
    transform: {
      filter: { id: /shared\/objects\/registry\.ts$/ },
      handler(code) {
        let rest = code;
        const entries: string[] = [];
        for (const [line, names = '', file = ''] of code.matchAll(/^import \{([\w, ]+)\} from '(\.\/[^']+)';$/gm)) {
          if (USUAL_TYPES.test(file)) continue;
          rest = rest.replace(line, '');
          for (const name of names.match(/\w+/g) ?? []) {
            const id = `object-type/${name.toLowerCase()}`;
            sources.set(id, `export { ${name} as default } from ${JSON.stringify(at(`shared/objects/${file}`))};`);
            entries.push(`['${name.toLowerCase()}', () => import('${id}')]`);
            rest = rest.replace(`\n  ${name},\n`, '\n');
          }
        }
        return rest.replace(/(const DEFERRED[^;]*= new Map\()\)/, `$1[${entries.join(', ')}])`);
      },
    },
  };
}

/** A panel loads the words of its project's languages, and no others. */
function withoutPhrasebooks(): Plugin {
  return {
    name: 'without-phrasebooks',
    enforce: 'pre',
    load: { filter: { id: /shared\/locale\/phrasebooks\.ts$/ }, handler: () => 'export const PHRASEBOOKS = {};' },
  };
}

function page(name: string): UserConfig {
  return {
    root: at(`renderer/${name}`),
    base: './',
    plugins:
      name === 'studio'
        ? [monacoWorkers(), preloadStudio()]
        : [withoutStudioTexts(), withoutSymbolLibrary(), withoutPhrasebooks(), deferredTypes()],
    publicDir: name === 'player' && 'classic',
    build: {
      ...(name === 'player' && { target: 'es2022', cssTarget: OLDEST_BROWSERS }),
      outDir: at(`dist/${name}`),
      emptyOutDir: true,
      // The web export finds in it what the player can load.
      manifest: name === 'player' && 'chunks.json',
      license: LICENSES,
      reportCompressedSize: false,
      // The limit is meant for the internet; these files come from the same machine or the panel's own server.
      chunkSizeWarningLimit: 4000,
      rolldownOptions: {
        // React's libraries mark their files "use client", which means nothing without server rendering.
        onLog: (level, log, report) => (log.code === 'MODULE_LEVEL_DIRECTIVE' ? undefined : report(level, log)),
      },
    },
  };
}

function nodeSide(input: Record<string, string>, format: 'es' | 'cjs'): UserConfig {
  return {
    root: at('.'),
    publicDir: false,
    // modbus-serial is bundled without its optional serial port, which it tries to load and can do without.
    ssr: { noExternal: true, external: [...Object.keys(manifest.dependencies), 'electron', 'serialport'] },
    build: {
      ssr: true,
      target: 'node20',
      outDir: at('dist/node'),
      emptyOutDir: format === 'es',
      license: format === 'es' && LICENSES,
      reportCompressedSize: false,
      rolldownOptions: { input, output: { format, entryFileNames: format === 'es' ? '[name].js' : '[name].cjs' } },
    },
  };
}

/** Leaves out the commands that a panel lacks, and lays beside the bundle the files that its libraries open by name. */
function panelParts(): Plugin {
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

/** The panel export's server, with all of its libraries and no native code. */
const PANEL: UserConfig = {
  root: at('.'),
  publicDir: false,
  plugins: [panelParts()],
  // Only workbooks need exceljs, and a panel's project is text.
  ssr: { noExternal: true, external: ['serialport', 'exceljs'] },
  // node-opcua names its loggers after these.
  define: { __filename: 'import.meta.filename', __dirname: 'import.meta.dirname' },
  build: {
    ssr: true,
    ssrEmitAssets: true,
    target: 'node20',
    outDir: at('dist/panel'),
    emptyOutDir: true,
    license: LICENSES,
    reportCompressedSize: false,
    rolldownOptions: {
      input: { panel: at('electron/cli/panel.ts') },
      // Some of what the command line loads late is always needed here.
      onLog: (level, log, report) => (log.code === 'INEFFECTIVE_DYNAMIC_IMPORT' ? undefined : report(level, log)),
      // node-opcua looks its classes up by name.
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js', keepNames: true },
    },
  },
};

/** By mode. `scripts/lib/build.mjs` builds them one after the other. */
const TARGETS: Record<string, UserConfig> = {
  node: nodeSide({ cli: at('electron/cli/main.ts'), shell: at('electron/shell/main.ts') }, 'es'),
  // A sandboxed preload script must be one CommonJS file.
  preload: nodeSide({ preload: at('electron/shell/preload.ts') }, 'cjs'),
  panel: PANEL,
  studio: page('studio'),
  player: page('player'),
};

export default defineConfig(({ mode }) => {
  const target = TARGETS[mode];
  if (!target) throw new Error(`There is no target "${mode}". The targets are ${Object.keys(TARGETS).join(', ')}.`);
  return target;
});
