// The trail on disk is a row of files of JSON lines, each named by the id and the day of its first entry.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '#shared/base/attempt.ts';
import { type AuditEntry, isAuditEntry } from '#shared/webmi/audit.ts';
import { parseJson } from '#shared/webmi/replies.ts';

export interface Segment {
  readonly path: string;
  readonly firstId: number;
  /** The start of the day of its first entry, in UTC. */
  readonly day: number;
}

export const auditFolder = (dataFolder: string): string => join(dataFolder, 'audit');

export function segmentFor(folder: string, { id, time }: AuditEntry): Segment {
  const day = time.slice(0, time.indexOf('T'));
  return { path: join(folder, `${String(id).padStart(12, '0')}_${day}.jsonl`), firstId: id, day: Date.parse(day) };
}

/** Oldest first. */
export function segmentsIn(folder: string): Segment[] {
  return (attempt(() => readdirSync(folder)) ?? []).sort().flatMap((name) => {
    const [, id, day = ''] = /^(\d{12})_([-+\d]+)\.jsonl$/.exec(name) ?? [];
    return id ? { path: join(folder, name), firstId: Number(id), day: Date.parse(day) } : [];
  });
}

/** Oldest first. A line that a power cut has torn is passed over. */
export function entriesIn(path: string): AuditEntry[] {
  // The oldest segment can go at any time.
  const lines = (attempt(() => readFileSync(path, 'utf8')) ?? '').split('\n');
  return lines.flatMap((line) => {
    const entry: unknown = line === '' ? undefined : parseJson(line);
    return isAuditEntry(entry) ? entry : [];
  });
}
