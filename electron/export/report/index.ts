import { FileFault } from '../../files/fault.ts';
import type { Exported, ExportJob } from '../exporter.ts';

export async function exportReport(_job: ExportJob): Promise<Exported> {
  throw new FileFault('the report export is not available.');
}
