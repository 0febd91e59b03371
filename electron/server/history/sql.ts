import { createRequire } from 'node:module';
import type { Database, JSValue, Statement } from 'node-sqlite3-wasm';
import { Refusal } from '../../sources/refusal.ts';

/** A damaged file costs the answer that needs the damaged part, and not the server. */
export function refusingDamage<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Error) || error.constructor.name !== 'SQLite3Error') throw error;
    throw new Refusal('limit', `The history cannot be read (${error.message})`);
  }
}

/** A connection to SQLite that prepares each statement once. */
export class Sql {
  readonly #database: Database;
  readonly #statements = new Map<string, Statement>();

  /** In memory, unless it has a path. */
  constructor(path?: string) {
    // Required, not imported: it loads on first use, and requests are answered without waiting.
    const sqlite: typeof import('node-sqlite3-wasm') = createRequire(import.meta.url)('node-sqlite3-wasm');
    this.#database = new sqlite.Database(path);
  }

  exec(text: string): void {
    this.#database.exec(text);
  }

  /** Runs the statement to its end, so none stays open. */
  all<Row>(text: string, ...values: JSValue[]): Row[] {
    const statement = this.#statements.get(text) ?? this.#database.prepare(text);
    this.#statements.set(text, statement);
    try {
      return statement.all(values) as Row[];
    } catch (error) {
      // The library cannot use a statement again that has failed. Ending it throws the same error.
      this.#statements.delete(text);
      statement.finalize();
      throw error;
    }
  }

  /** The first column of the first row. */
  value<Result>(text: string, ...values: JSValue[]): Result | undefined {
    return Object.values(this.all<Record<string, Result>>(text, ...values)[0] ?? {})[0] ?? undefined;
  }

  transact(task: () => void): void {
    try {
      this.exec('BEGIN');
      task();
      this.exec('COMMIT');
    } catch (error) {
      if (this.#database.inTransaction) this.exec('ROLLBACK');
      throw error;
    }
  }

  close(): void {
    for (const statement of this.#statements.values()) statement.finalize();
    this.#database.close();
  }
}
