import { FileFault } from '../../files/fault.ts';
import type { Exported, ExportJob } from '../exporter.ts';

export async function exportVariables(_job: ExportJob): Promise<Exported> {
  throw new FileFault('the variables export is not available.');
}
