import type { Clock } from '../../base/clock.ts';
import type { Message } from '../../base/message.ts';
import * as refusals from '../../base/refusals.ts';
import { errorOf, isFields, reasonOf } from '../../webmi/replies.ts';
import { type ListedUser, USER_COMMANDS, type UserListing, type UserRefusal } from '../../webmi/user-admin.ts';
import type { Follower, ServerLink } from '../kit/follower.ts';

/** Another panel may change a user, and the server does not tell. */
const ASK_EVERY = 5000;
const NOBODY: UserListing = { users: [], levels: [] };

/** Why there is no list. */
export const NOTES = {
  asking: 'Asking for the users',
  offline: 'Not current: no connection to the server',
  foreign: 'This server cannot list its users',
  noRight: 'Log in as an administrator to see the users',
  failed: 'The server did not list its users',
} as const;

const REFUSALS: Readonly<Record<UserRefusal, (params: { user: string }) => Message>> = {
  noRight: refusals.userNeedsAdmin,
  noSuchUser: refusals.userUnknown,
  aboveOwn: refusals.userAboveOwn,
  lastAdmin: refusals.userLastAdmin,
};

export interface UserSource {
  readonly clock: Pick<Clock, 'zoneOffset'>;
  readonly listing: UserListing;
  readonly note: keyof typeof NOTES | undefined;
  readonly selected: string | undefined;
}

/** The server's users. They are forgotten with the link and with the user who could see them. */
export class UserFeed implements Follower, UserSource {
  listing = NOBODY;
  note: UserSource['note'] = 'asking';
  selected: string | undefined;
  readonly #link: ServerLink;
  /** Only the answer to the last question counts. */
  #question = 0;
  #cancel: (() => void) | undefined;

  constructor(link: ServerLink) {
    this.#link = link;
    this.#ask();
  }

  get clock(): Clock {
    return this.#link.clock;
  }

  /** No property decides what is asked. */
  update(): void {}

  askAgain(): void {
    this.selected = undefined;
    this.#show('asking');
    this.#ask();
  }

  close(): void {
    this.#cancel?.();
    this.#question = Number.NaN;
  }

  select(user: ListedUser | undefined): void {
    this.selected = user?.name;
    this.#link.changed();
  }

  /** Sent once. The list shows the change only when the server lists it. */
  change(user: string, wish: { readonly level: number } | { readonly enabled: boolean }): void {
    this.#link.data.call(USER_COMMANDS.change, { user, ...wish }, (answer) => {
      const reply = isFields(answer) ? answer : {};
      const known = Object.entries(REFUSALS).find(([why]) => why === reply.why)?.[1];
      if (reply.error !== 0)
        this.#link.report(known?.({ user }) ?? refusals.userChangeFailed({ user, reason: reasonOf(reply) }));
      if (!Number.isNaN(this.#question)) this.#ask();
    });
  }

  #ask(): void {
    const { data, clock } = this.#link;
    const question = ++this.#question;
    this.#cancel?.();
    if (data.linkState !== 'connected') this.#show(data.linkState === 'lost' ? 'offline' : 'asking');
    else if (data.serverInfo.useradmin !== true) this.#show('foreign');
    else if (!data.clientVariables.username) this.#show('noRight');
    else
      data.call(USER_COMMANDS.list, {}, (answer) => {
        if (question !== this.#question) return;
        const reply = isFields(answer) ? answer : {};
        if (!errorOf(reply) && isListing(reply.result)) this.#show(undefined, reply.result);
        else this.#show(reply.why === 'noRight' ? 'noRight' : 'failed');
        this.#cancel = clock.after(ASK_EVERY, () => this.#ask());
      });
  }

  #show(note: UserSource['note'], listing = NOBODY): void {
    if (note === this.note && JSON.stringify(listing) === JSON.stringify(this.listing)) return;
    [this.note, this.listing] = [note, listing];
    this.#link.changed();
  }
}

function isListing(result: unknown): result is UserListing {
  const isUser = (user: unknown): boolean =>
    isFields(user) && typeof user.name === 'string' && Number.isInteger(user.level);
  const { users, levels } = isFields(result) ? result : { users: undefined, levels: undefined };
  return Array.isArray(users) && users.every(isUser) && Array.isArray(levels) && levels.every(Number.isInteger);
}
