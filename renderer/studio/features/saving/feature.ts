import type { Feature } from '../../core/workbench/feature.ts';
import { followJournal } from './journal.ts';
import { watchFile } from './watch.ts';

export const saving: Feature = {
  start(session) {
    followJournal(session);
    watchFile(session);
  },
};
