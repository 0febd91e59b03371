import type { Session } from '../project/session.ts';
import type { Panel } from './panels.ts';

/** What a folder of `features/` adds to the studio, beside its commands, which have their places in the menus. */
export interface Feature {
  readonly panels?: readonly Panel[];
  /** Called for each project that opens. What it starts must end with the session: see `Session.own`. */
  start?(session: Session): void;
}
