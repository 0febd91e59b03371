import type { Plugin } from 'vite';
import { at } from './checkout-path.ts';

const STRING = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"/.source;

/** Only the studio shows a property's line of help and the sentences of a project's problems. A panel need not load them. */
export function withoutStudioTexts(): Plugin {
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
export function withoutSymbolLibrary(): Plugin {
  return {
    name: 'without-symbol-library',
    enforce: 'pre',
    load: { filter: { id: /shared\/symbols\/library\/library\.ts$/ }, handler: () => 'export const SYMBOLS = [];' },
  };
}

/** Nearly every project has these, or the compiler itself needs them. */
const USUAL_TYPES = /\/(page|group|unknown|signal|button|variable|switch|password|kit)\//;

/** Makes each other type of the registry a chunk of its own, `object-type/<name in lower case>`. */
export function deferredTypes(): Plugin {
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
export function withoutPhrasebooks(): Plugin {
  return {
    name: 'without-phrasebooks',
    enforce: 'pre',
    load: { filter: { id: /shared\/locale\/phrasebooks\.ts$/ }, handler: () => 'export const PHRASEBOOKS = {};' },
  };
}
