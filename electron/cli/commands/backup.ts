import { counted } from '#shared/text/counted.ts';
import { backUp } from '../../server/data/backup.ts';
import { restore } from '../../server/data/restore.ts';
import type { ExitStatus } from '../support/exit-status.ts';
import { printable } from '../support/problem-text.ts';

export async function backup({ data, output }: Readonly<Record<'data' | 'output', string>>): Promise<ExitStatus> {
  console.log(printable(`Saved ${counted(await backUp(data, output), 'file')} in ${output}.`));
  return 0;
}

export async function restoreBackup(path: string, options: { data: string; force?: boolean }): Promise<ExitStatus> {
  const restored = await restore(path, options.data, options);
  console.log(printable(`Restored ${counted(restored.files, 'file')} to ${options.data}.`));
  if (restored.replaced)
    console.log(printable(`What it held is in ${restored.replaced}. Delete that once all is well.`));
  return 0;
}
