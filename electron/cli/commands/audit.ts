import { accessSync, constants, createWriteStream, existsSync } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { FileError } from '#shared/project/file-error.ts';
import { csvOf } from '#shared/text/csv.ts';
import { AUDIT_TITLES, type AuditEntry } from '#shared/webmi/audit.ts';
import { auditFolder, entriesIn, segmentsIn } from '../../server/audit/segments.ts';
import { checkFormat } from '../../server/data/data-folder.ts';
import { causeOf } from '../../server/data/durable.ts';
import type { ExitStatus } from '../support/exit-status.ts';

interface AuditOptions {
  readonly data: string;
  readonly output?: string;
  readonly json?: boolean;
  /** In milliseconds since 1970. */
  readonly from?: number;
  readonly to?: number;
}

const FIELDS = Object.keys(AUDIT_TITLES) as (keyof typeof AUDIT_TITLES)[];

/** A segment at a time, since the whole trail can be larger than a text may be. */
function* chunksOf({ data, json, from = -Infinity, to = Infinity }: AuditOptions): Generator<string> {
  const isWanted = ({ time }: AuditEntry): boolean => Date.parse(time) >= from && Date.parse(time) < to;
  if (!json) yield csvOf([Object.values(AUDIT_TITLES)]);
  for (const { path } of segmentsIn(auditFolder(data))) {
    const entries = entriesIn(path).filter(isWanted);
    // Only the file's start has the byte-order mark.
    yield json
      ? entries.map((entry) => `${JSON.stringify(entry)}\n`).join('')
      : csvOf(entries.map((entry) => FIELDS.map((field) => entry[field] ?? ''))).slice(1);
  }
}

export async function audit(options: AuditOptions): Promise<ExitStatus> {
  const { data, output } = options;
  if (!existsSync(auditFolder(data))) throw new FileError(data, 'has no audit trail. Give the folder that run uses.');
  checkFormat(data);
  try {
    for (const { path } of segmentsIn(auditFolder(data)).slice(-1)) accessSync(path, constants.R_OK);
  } catch (error) {
    throw new FileError(data, `cannot be read (${causeOf(error)}).`);
  }
  try {
    await pipeline(Readable.from(chunksOf(options)), output === undefined ? process.stdout : createWriteStream(output));
  } catch (error) {
    if (output !== undefined) throw new FileError(output, `cannot be written (${causeOf(error)}).`);
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  }
  return 0;
}
