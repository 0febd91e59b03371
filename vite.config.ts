import { defineConfig, type UserConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };
import { at } from './scripts/bundling/checkout-path.ts';
import { panelParts } from './scripts/bundling/panel-plugins.ts';
import {
  deferredTypes,
  withoutPhrasebooks,
  withoutStudioTexts,
  withoutSymbolLibrary,
} from './scripts/bundling/player-plugins.ts';
import {
  drawnSymbolLibrary,
  monacoWorkers,
  preloadStudio,
  withoutDockThemes,
} from './scripts/bundling/studio-plugins.ts';

/** The bundled libraries' licences ask that their texts go along. */
const LICENSES = { fileName: 'licenses.txt' };

/**
 * For the player's styles. As a target for its scripts they would turn every private field into a slow WeakMap, so
 * `e2e/old-browsers.spec.ts` looks for the little of ES2022 that they lack.
 */
const OLDEST_BROWSERS = ['chrome90', 'firefox91', 'safari15'];

function page(name: string): UserConfig {
  return {
    root: at(`renderer/${name}`),
    base: './',
    plugins:
      name === 'studio'
        ? [monacoWorkers(), preloadStudio(), withoutDockThemes(), drawnSymbolLibrary()]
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

/** As CommonJS, which Node loads in far less time than as many ES modules. */
function nodeSide(input: Record<string, string>, isFirst: boolean): UserConfig {
  return {
    root: at('.'),
    publicDir: false,
    // modbus-serial is bundled without its optional serial port, which it tries to load and can do without.
    ssr: { noExternal: true, external: [...Object.keys(manifest.dependencies), 'electron', 'serialport'] },
    build: {
      ssr: true,
      target: 'node20',
      outDir: at('dist/node'),
      emptyOutDir: isFirst,
      license: isFirst && LICENSES,
      reportCompressedSize: false,
      rolldownOptions: {
        input,
        output: {
          format: 'cjs',
          dynamicImportInCjs: false,
          entryFileNames: '[name].cjs',
          chunkFileNames: 'assets/[name]-[hash].cjs',
        },
      },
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
  node: nodeSide(
    {
      cli: at('electron/cli/main.ts'),
      shell: at('electron/shell/main.ts'),
      'host-worker': at('electron/shell/host-worker.ts'),
    },
    true,
  ),
  // A sandboxed preload script must be one file.
  preload: nodeSide({ preload: at('electron/shell/preload.ts') }, false),
  panel: PANEL,
  studio: page('studio'),
  player: page('player'),
};

export default defineConfig(({ mode }) => {
  const target = TARGETS[mode];
  if (!target) throw new Error(`There is no target "${mode}". The targets are ${Object.keys(TARGETS).join(', ')}.`);
  return target;
});
