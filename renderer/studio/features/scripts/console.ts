import { Ban } from 'lucide-react';
import { describePlace, type ScriptMessage } from '#shared/scripts/message.ts';
import type { Command } from '../../core/commands/command.ts';
import { callHost } from '../../core/host/host.ts';
import { notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { definePart, defineStore } from '../../core/project/session.ts';
import { useSimulation } from '../plant/simulation.ts';

const KEPT_LINES = 500;
const POLL_INTERVAL = 500;
/** A busy script must not make the panel render for each line. */
const GATHER_TIME = 50;

export interface ConsoleLine extends ScriptMessage {
  readonly id: number;
  readonly onServer: boolean;
  /** How often it came in a row. */
  readonly count: number;
}

export const useConsole = defineStore<{ readonly lines: readonly ConsoleLine[] }>(() => ({ lines: [] }));

export const CLEAR_CONSOLE: Command = {
  id: 'run.clearConsole',
  label: 'Clear console',
  icon: Ban,
  enabled: (session) => useConsole.of(session).getState().lines.length > 0,
  run: (session) => useConsole.of(session).setState({ lines: [] }),
};

interface Gathering {
  gathered: ConsoleLine[];
  lastId: number;
}

const gatheringOf = definePart((): Gathering => ({ gathered: [], lastId: 0 }));

function add(session: Session, message: ScriptMessage, onServer: boolean): void {
  if (gatheringOf(session).gathered.push({ ...message, onServer, id: ++gatheringOf(session).lastId, count: 1 }) === 1)
    session.after(GATHER_TIME, () => show(session));
}

function show(session: Session): void {
  const fault = gatheringOf(session).gathered.findLast(({ level }) => level === 'fault');
  const lines = [...useConsole.of(session).getState().lines];
  for (const line of gatheringOf(session).gathered.splice(0)) {
    const last = lines.at(-1);
    const repeats = (['level', 'text', 'file', 'line', 'owner'] as const).every((key) => last?.[key] === line[key]);
    if (last && repeats) lines[lines.length - 1] = { ...last, time: line.time, count: last.count + 1 };
    else lines.push(line);
  }
  useConsole.of(session).setState({ lines: lines.slice(-KEPT_LINES) });
  if (fault && !document.querySelector('.console')?.checkVisibility({ visibilityProperty: true }))
    notify('error', `A script has stopped at ${describePlace(fault)}. The Console panel says why.`);
}

/** The host keeps one log for all projects, so this count outlives a session. */
let serverLinesSeen = 0;

/** Gathers the log of the preview's scripts and the simulator's. */
export function followConsole(session: Session): void {
  let stopListening: (() => void) | undefined;
  useSimulation.of(session).subscribe(({ runtime }, previous) => {
    if (runtime === previous.runtime) return;
    stopListening?.();
    stopListening = runtime?.scripts.onMessage.add((message) => add(session, message, false));
  });
  session.own(() => stopListening?.());

  const poll = async (): Promise<void> => {
    // A host that is gone is reported by the calls that the user makes.
    const log =
      session.state.compiled.scope.definitions.server.scripts.length > 0
        ? await callHost('scriptLog', { after: serverLinesSeen }).catch(() => undefined)
        : undefined;
    if (session.isDisposed) return;
    for (const message of log?.messages ?? []) add(session, message, true);
    serverLinesSeen = log?.count ?? serverLinesSeen;
  };
  session.repeat(POLL_INTERVAL, poll);
}
