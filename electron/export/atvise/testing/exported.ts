import { compileProject } from '#shared/compile/compile.ts';
import { exportAtvise } from '../index.ts';

/** The export's files as text, by their paths. */
export async function exported(project, folder) {
  const compiled = compileProject(project);
  const place = folder && { folder };
  const { files, notices } = await exportAtvise({ project, compiled, place, progress: async () => {} });
  return { compiled, notices, files: Object.fromEntries([...files].map(([path, bytes]) => [path, bytes.toString()])) };
}
