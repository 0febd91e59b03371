// Our server's own commands for its accounts. Its `info` says `useradmin: true`.

/** The right that listing and changing users takes. */
export const USER_ADMIN = 'UserAdmin';

export const USER_COMMANDS = {
  list: 'useradmin-list',
  change: 'useradmin-change',
  firstLogin: 'useradmin-firstlogin',
} as const;

export interface ListedUser {
  readonly name: string;
  readonly level: number;
  readonly enabled: boolean;
  /** In milliseconds since 1970. */
  readonly lastLogin?: number | undefined;
  readonly changed?: number | undefined;
}

export interface UserListing {
  readonly users: readonly ListedUser[];
  /** The levels that the caller can give, lowest first. */
  readonly levels: readonly number[];
}

/** The `why` of a refusal. */
export type UserRefusal = 'noRight' | 'noSuchUser' | 'aboveOwn' | 'lastAdmin';
