import { compileProject } from '#shared/compile/compile.ts';
import { languageCodesOf } from '#shared/compile/locale-of.ts';
import { typeKeysIn } from '#shared/objects/registry.ts';
import type { PlayerDocument } from '#shared/project/player-document.ts';
import { isScriptName } from '#shared/scripts/message.ts';
import { playerDocument } from '../../player/player-document.ts';
import type { Exported, ExportJob } from '../output/exporter.ts';
import { passwordNotices } from './password-notices.ts';
import { playerFiles } from './player-files.ts';
import { projectFiles } from './project-files.ts';

/** A static folder for the web root of a webMI server. */
export async function exportWeb(job: ExportJob): Promise<Exported> {
  const { document, passwords } = await playerDocument(job.compiled, (fraction) => job.progress(fraction / 2));
  const shipped = compileProject(document, undefined, document);
  const own = await projectFiles({ ...job, progress: (fraction) => job.progress(0.5 + fraction / 2) }, shipped);

  const scripts = [...own.files.keys()].some(isScriptName);
  const files = await playerFiles({
    scripts,
    types: typeKeysIn(document),
    tooltips: scripts || /tooltip/i.test(JSON.stringify(document)),
    languages: languageCodesOf(shipped),
  });
  for (const { path, bytes } of own.files.values()) files.set(`files/${path}`, bytes);
  const paths = Object.fromEntries([...own.files].map(([key, { path }]) => [key, path]));
  files.set('project.json', Buffer.from(JSON.stringify({ ...document, files: paths } satisfies PlayerDocument)));
  return { files, notices: [...own.notices, ...passwordNotices(document, shipped, passwords, own.files.values())] };
}
