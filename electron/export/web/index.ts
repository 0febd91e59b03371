import { FileFault } from '../../files/fault.ts';
import type { Exported, ExportJob } from '../exporter.ts';

export async function exportWeb(_job: ExportJob): Promise<Exported> {
  throw new FileFault('the web export is not available.');
}
