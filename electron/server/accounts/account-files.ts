import { chownSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { Listeners } from '#shared/base/listeners.ts';
import { stampOf } from '../../files/disk/stamp.ts';
import { readStored } from '../../files/disk/stored-file.ts';
import { Refusal } from '../../sources/refusal.ts';
import { sha256 } from '../../system/sha256.ts';
import { causeOf, flushFolder, writeDurably } from '../data/durable.ts';
import type { AccountKeeper, KeptAccount } from './keeper.ts';
import { hashPassword, PASSWORD_HASH } from './password-hash.ts';

const FORMAT_VERSION = 1;

const storedAccount = z.object({
  version: z.literal(FORMAT_VERSION),
  name: z.string().min(1),
  password: z.string().regex(PASSWORD_HASH),
  rights: z.array(z.string()),
  language: z.string().optional(),
  email: z.string().optional(),
  twoFactor: z.literal('app').optional(),
  app: z.object({ seed: z.string().regex(/^[A-Z2-7]+$/), lastStep: z.number() }).optional(),
  isDisabled: z.boolean().optional(),
  logins: z.number().optional(),
  lastLogin: z.number().optional(),
  passwordChanged: z.number().optional(),
});

/** The accounts of a data folder. Each has a file of its own, so that `users` can work beside a running server. */
export class AccountFiles implements AccountKeeper {
  readonly onChange = new Listeners<string>();
  readonly hash = hashPassword;
  readonly #data: string;
  readonly #folder: string;
  /** By file name. One that cannot be read has no account. */
  readonly #files = new Map<string, { readonly stamp: string; readonly account: KeptAccount | undefined }>();

  constructor(dataFolder: string) {
    this.#data = dataFolder;
    this.#folder = join(dataFolder, 'accounts');
    this.refresh();
  }

  get accounts(): KeptAccount[] {
    return [...this.#files.values()].flatMap(({ account }) => account ?? []).sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** The paths of the files that cannot be read. Their users cannot log in. */
  get unreadable(): string[] {
    return [...this.#files].flatMap(([file, { account }]) => (account ? [] : join(this.#folder, file)));
  }

  /** Also one whose name differs in case. */
  find(name: string): KeptAccount | undefined {
    return this.#files.get(fileOf(name))?.account;
  }

  refresh(): void {
    for (const file of new Set([...this.#list(), ...this.#files.keys()])) {
      const before = this.#files.get(file)?.account;
      const account = this.#read(file);
      const name = (account ?? before)?.name;
      if (name !== undefined && JSON.stringify(account) !== JSON.stringify(before)) this.onChange.emit(name);
    }
  }

  keep(name: string, change: Partial<KeptAccount>): void {
    const account = this.#parse(fileOf(name));
    // A user who has just been removed must not come back this way.
    if (!account || JSON.stringify(account) !== JSON.stringify(this.find(name)))
      throw new Refusal('denied', 'the account has just been changed');
    try {
      this.save({ ...account, ...change });
    } catch (error) {
      throw new Refusal('limit', `the server cannot store it (${causeOf(error)})`);
    }
  }

  /** Throws the system's error. */
  save(account: KeptAccount): void {
    const path = join(this.#folder, fileOf(account.name));
    writeDurably(path, `${JSON.stringify({ version: FORMAT_VERSION, ...account }, null, 2)}\n`);
    // What root makes for its owner alone, the service could not read.
    const { uid, gid } = statSync(this.#data);
    if (process.getuid?.() === 0 && uid !== 0) for (const made of [this.#folder, path]) chownSync(made, uid, gid);
    this.#read(fileOf(account.name));
  }

  /** Says whether there was one. Throws the system's error. */
  remove(name: string): boolean {
    if (!this.#files.delete(fileOf(name))) return false;
    rmSync(join(this.#folder, fileOf(name)));
    flushFolder(this.#folder);
    return true;
  }

  #list(): string[] {
    try {
      return readdirSync(this.#folder).filter((file) => /^[\da-f]{24}\.json$/.test(file));
    } catch {
      return [];
    }
  }

  #read(file: string): KeptAccount | undefined {
    const stamp = stampOf(join(this.#folder, file));
    if (stamp === undefined) this.#files.delete(file);
    else if (this.#files.get(file)?.stamp !== stamp) this.#files.set(file, { stamp, account: this.#parse(file) });
    return this.#files.get(file)?.account;
  }

  #parse(file: string): KeptAccount | undefined {
    const stored = storedAccount.safeParse(readStored(join(this.#folder, file))).data;
    if (!stored || fileOf(stored.name) !== file) return undefined;
    const { version: _, ...account } = stored;
    return account as KeptAccount;
  }
}

/** Any name gives a file name that every system takes. */
function fileOf(name: string): string {
  return `${sha256(name.toLowerCase()).slice(0, 24)}.json`;
}
