/**
 * The layers of the code, each list from the bottom to the top. A folder may import only from those before it.
 * Below a folder that has no list here, any order will do that makes no cycle.
 * @type {Readonly<Record<string, readonly string[]>>}
 */
export const LAYER_ORDER = {
  shared: [
    'base',
    'text',
    'locale',
    'values',
    'project',
    'paint',
    'symbols',
    'webmi',
    'scripts',
    'objects',
    'compile',
    'atvise',
    'security',
    'runtime',
    'recording',
    'diff',
    'analysis',
    'texts',
    'checks',
    'edit',
    'language',
    'side-files',
    'host',
  ],
  electron: [
    'system',
    'files',
    'http',
    'sources',
    'server',
    'simulator',
    'player',
    'screen',
    'export',
    'panel',
    'host',
    'cli',
    'shell',
  ],
  renderer: ['player', 'studio'],
  'renderer/studio': ['ui', 'core', 'features', 'app'],
};
