import { appendFileSync, mkdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import type { LoggedRequest } from '#shared/host/link-api.ts';
import { withRetriesSync } from '../../files/disk/retry.ts';

const FORMAT_VERSION = 1;
const MAX_FILE_BYTES = 4 * 2 ** 20;
const MAX_SHOWN = 500;

const entrySchema = z.object({
  id: z.string(),
  time: z.string(),
  connection: z.string(),
  url: z.string(),
  user: z.string(),
  command: z.string(),
  values: z.array(z.tuple([z.string(), z.string()])),
  outcome: z.enum(['refused', 'not sent', 'sent', 'done', 'failed', 'unknown']),
  reason: z.string().optional(),
  failures: z
    .array(z.object({ index: z.number(), outcome: z.enum(['failed', 'unknown']), reason: z.string().optional() }))
    .optional(),
}) satisfies z.ZodType<LoggedRequest>;

/** One JSON object a line. A request is logged before it leaves, and again, with the same id, with its outcome. */
export class WriteLog {
  readonly path: string;
  readonly #older: string;
  readonly #maxBytes: number;

  constructor(folder: string, maxBytes = MAX_FILE_BYTES) {
    this.path = join(folder, 'plc-writes.jsonl');
    this.#older = join(folder, 'plc-writes.1.jsonl');
    this.#maxBytes = maxBytes;
  }

  /** Whether it is in the file. */
  add(entry: LoggedRequest): boolean {
    const line = `${JSON.stringify({ version: FORMAT_VERSION, ...entry })}\n`;
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      const size = statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
      if (size > 0 && size + Buffer.byteLength(line) > this.#maxBytes) this.#rotate();
      withRetriesSync(() => appendFileSync(this.path, line, { mode: 0o600 }));
      return true;
    } catch {
      return false;
    }
  }

  #rotate(): void {
    try {
      renameSync(this.path, this.#older);
    } catch {
      // A write to the PLC does not wait for this. The file grows a little, and the next entry tries again.
    }
  }

  /** The newest first, each with its last outcome. */
  latest(): LoggedRequest[] {
    const entries = new Map<string, LoggedRequest>();
    for (const path of [this.path, this.#older]) {
      for (const line of entries.size < MAX_SHOWN ? linesOf(path).reverse() : []) {
        const entry = entryOf(line);
        if (entry && !entries.has(entry.id)) entries.set(entry.id, entry);
        if (entries.size === MAX_SHOWN) break;
      }
    }
    return [...entries.values()].sort((a, b) => b.time.localeCompare(a.time));
  }
}

function linesOf(path: string): string[] {
  try {
    return readFileSync(path, 'utf8').split('\n');
  } catch {
    return [];
  }
}

/** Nothing for a line that a crash has cut short. */
function entryOf(line: string): LoggedRequest | undefined {
  try {
    return entrySchema.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}
