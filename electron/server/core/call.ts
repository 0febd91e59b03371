import type { Value } from '#shared/values/value.ts';
import type { Peer } from '../../http/peer.ts';
import type { Source } from '../../sources/source.ts';
import type { Variable } from '../../sources/variable.ts';
import type { Form } from './form.ts';
import type { ServerSession, Sessions } from './sessions.ts';
/** What a method has written to `h.response`. */
export interface HttpAnswer {
  type: string;
  readonly chunks: Buffer[];
}

export interface Call {
  readonly form: Form;
  readonly peer: Peer;
  readonly sessions: Sessions;
  readonly source: Source;
  /** Throws or rejects with a `Refusal`. `check` sees the variable, and each that it is computed from. */
  write(variable: Variable, value: Value, check: (passed: Variable) => void): void | Promise<void>;
  /** The caller's session. Refuses the call when there is none. */
  session(): ServerSession;
  /** Where a method that was called by GET may write its reply. */
  readonly answer?: HttpAnswer | undefined;
  /** Takes what is to be done if the caller stops waiting. */
  onCancel(task: () => void): void;
}

export type Command = (call: Call) => object | Promise<object>;
