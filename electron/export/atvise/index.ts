import { FileFault } from '../../files/fault.ts';
import type { Exported, ExportJob } from '../exporter.ts';

export async function exportAtvise(_job: ExportJob): Promise<Exported> {
  throw new FileFault('the atvise export is not available.');
}
