import { plantOf } from '#shared/compile/plant-model.ts';
import { rightsIn } from '#shared/security/rights-in.ts';
import { someOf } from '#shared/text/excerpt.ts';
import { addressKey } from '#shared/values/address.ts';
import type { Exported, ExportJob, Installation } from '../output/exporter.ts';
import { readme, SETTINGS } from './instructions.ts';
import { PANEL_PATHS } from './paths.ts';
import { projectFolder } from './project-folder.ts';
import { serverFiles } from './server-files.ts';
import { forWindows, LAUNCHER, SHELL_SCRIPT, serviceName, systemdUnit, WINDOWS_SCRIPT } from './start-files.ts';

const INSTALLATION: Installation = {
  last: PANEL_PATHS.project,
  defaults: new Map([[PANEL_PATHS.settings, Buffer.from(forWindows(SETTINGS))]]),
  noticesOn: (replaced) =>
    replaced.some((name) => name.startsWith(`${PANEL_PATHS.server}/`))
      ? ['The server in this folder has been updated too. If it is running, restart it.']
      : [],
};

/** In the preview these were simulated, so the engineer may not know. */
function unboundNotices({ compiled }: ExportJob): string[] {
  const { variables, bindings = [] } = plantOf(compiled);
  const bound = new Set(bindings.map(({ address }) => addressKey(address)));
  const names = variables
    .filter(({ address, expression }) => expression === undefined && !bound.has(addressKey(address)))
    .map(({ address }) => address);
  return names.length > 0
    ? [`Without a Connection or an Expression, these have no value on the panel: ${someOf(names)}.`]
    : [];
}

/** A folder that runs the project on its PLCs with Node alone. */
export async function exportPanel(job: ExportJob): Promise<Exported> {
  const own = await projectFolder(job);
  const texts = {
    [PANEL_PATHS.launcher]: LAUNCHER,
    'start.sh': SHELL_SCRIPT,
    'start.cmd': WINDOWS_SCRIPT,
    [`${serviceName(job.name)}.service`]: systemdUnit(job.name),
    'README.txt': forWindows(readme(job.name, rightsIn(job.compiled))),
  };
  const files = new Map([...(await serverFiles()), ...own.files]);
  for (const [name, text] of Object.entries(texts)) files.set(name, Buffer.from(text));
  return { files, notices: [...own.notices, ...unboundNotices(job)], installation: INSTALLATION };
}
