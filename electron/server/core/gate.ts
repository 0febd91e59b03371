import type { Peer } from '../../http/peer.ts';
import type { Variable } from '../../sources/variable.ts';

/** What a server in the plant decides beyond the variables' rights and bounds. A simulator has none. */
export interface Gate {
  /** Throws a `Refusal` for a request that comes too often. `command` is in lower case. */
  admit(command: string, peer: Peer): void;
  /** Why this client may change nothing. */
  objectionTo(peer: Peer, isLoggedIn: boolean): string | undefined;
  /** Whether the project means a client to write it. */
  isWritable(variable: Variable): boolean;
}
