import { readdirSync } from 'node:fs';
import type { Plugin } from 'vite';
import { SYMBOLS } from '../../shared/symbols/library/library.ts';
import { at } from './checkout-path.ts';

/** Copies the workers that Monaco ships built, as `monaco-worker/<name>?url`. Bundling them again would take far longer. */
export function monacoWorkers(): Plugin {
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
export function preloadStudio(): Plugin {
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

/** Most of the dock's style sheet is for its own themes, and the studio has another. */
export function withoutDockThemes(): Plugin {
  const isOfTheme = (selector: string): boolean => /^\.dockview-(theme-|spaced)/.test(selector);
  return {
    name: 'without-dock-themes',
    config: () => ({
      css: {
        postcss: {
          plugins: [
            {
              postcssPlugin: 'without-dock-themes',
              Rule: (rule) => void (rule.selectors.every(isOfTheme) && rule.remove()),
            },
          ],
        },
      },
    }),
  };
}

/** The library draws its symbols when it is loaded. The build does that once, in place of each start. */
export function drawnSymbolLibrary(): Plugin {
  return {
    name: 'drawn-symbol-library',
    enforce: 'pre',
    load: {
      filter: { id: /shared\/symbols\/library\/library\.ts$/ },
      handler: () => `export const SYMBOLS = JSON.parse(${JSON.stringify(JSON.stringify(SYMBOLS))});`,
    },
  };
}
