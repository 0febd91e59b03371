import type { Message } from '../../base/message.ts';
import * as refusals from '../../base/refusals.ts';
import type { Slot } from '../../values/slot.ts';
import type { TextFile } from '../kit/dialogs.ts';
import type { ServerLink } from '../kit/follower.ts';
import type { Operation } from '../kit/object-type.ts';
import { phrase } from '../kit/phrase.ts';
import { type CsvLayout, type Entry, logCsv, MAX_ROWS } from './log-csv.ts';
import { readEntries } from './read-entries.ts';
import { formatStamp } from './stamps.ts';

export const EXPORT_WORDS = ['Time'] as const;

export interface ExportColumn {
  readonly name: string;
  readonly unit: string;
  readonly slot: Slot | undefined;
  /** How far the server's clock is ahead of the export's times. */
  readonly skew?: number | undefined;
  /** What the panel has seen itself, for a variable without a history. */
  readonly seen?: readonly Entry[];
}

export interface ExportRequest extends CsvLayout {
  /** Of the file, which also gets the time of `to`. */
  readonly name: string;
  readonly from: number;
  readonly to: number;
  /** Entries are taken up to this time, if not up to `to`. */
  readonly until?: number;
  readonly columns: readonly ExportColumn[];
}

/** Saves the history of some variables as CSV: all of it, or nothing and the reason. */
export class Exporter {
  readonly #link: ServerLink;
  #isBusy = false;

  constructor(link: ServerLink) {
    this.#link = link;
  }

  async save(operation: Operation, request: ExportRequest): Promise<void> {
    if (this.#isBusy) return this.#link.report(refusals.exportRunning());
    const { live } = operation;
    const headings = request.columns.map(({ name, unit }) => (unit ? `${name} [${unit}]` : name));
    const header = request.header && live.text({ base: request.header });
    this.#isBusy = true;
    const made = await this.#file({ ...request, header, decimal: live.locale.decimal }, [
      phrase(live, 'Time'),
      ...headings,
    ]).finally(() => {
      this.#isBusy = false;
    });
    if ('file' in made) operation.saveFile(made.file);
    else this.#link.report(made.refusal);
  }

  async #file(request: ExportRequest, headings: string[]): Promise<{ file: TextFile } | { refusal: Message }> {
    const { data, clock } = this.#link;
    const { from, to, until = to } = request;
    const { username } = data.clientVariables;
    const columns: (readonly Entry[])[] = [];
    let room = 2 * MAX_ROWS;
    for (const { slot, name, skew = 0, seen = [] } of request.columns) {
      const address = slot?.address;
      if (address !== undefined && data.linkState !== 'connected') return { refusal: refusals.exportOffline() };
      if (slot?.refused) return { refusal: refusals.exportDenied({ name }) };
      const read =
        address !== undefined && data.supports('queryfilter')
          ? await readEntries(data, address, { from: from + skew, to: until + skew }, room)
          : [];
      if (!Array.isArray(read)) return { refusal: refusals.exportFailed({ name, reason: read.problem }) };
      room -= read.length;
      if (room < 0) return { refusal: refusals.exportTooLarge() };
      columns.push(read.length > 0 ? read.map(({ time, cell }) => ({ time: time - skew, cell })) : seen);
    }
    // The server leaves out what a user may not read, so the columns would be of two users' rights.
    if (data.clientVariables.username !== username) return { refusal: refusals.exportUserChanged() };
    if (columns.every((entries) => entries.length === 0)) return { refusal: refusals.exportEmpty() };
    const text = logCsv(headings, columns, { ...request, end: until }, clock);
    if (text === undefined) return { refusal: refusals.exportTooLarge() };
    return { file: { name: `${request.name} ${formatStamp('%Y-%m-%d %H-%M-%S', clock, to)}.csv`, text } };
  }
}
