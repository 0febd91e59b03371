import { Ban, Pause, X } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import type { Command } from '../../core/commands/command.ts';
import { defineStore, useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Failure, ListFilter, RowList } from '../../ui/list-parts.tsx';
import { timeWithMilliseconds } from '../../ui/local-time.ts';
import { useThrottled } from '../../ui/use-throttled.ts';
import { type TrafficEntry, trafficOf } from '../plant/traffic.ts';
import { secretsOf } from './traffic-secrets.ts';
import { isKeepalive, isPublish, type TrafficText, textOf } from './traffic-text.ts';

const MAX_LINE = 300;
const MAX_DETAILS = 50_000;

interface TrafficView {
  readonly filter: string;
  readonly keepalives: boolean;
  readonly publishes: boolean;
  /** What was there when the user paused. */
  readonly paused: readonly TrafficEntry[] | undefined;
  readonly selected: TrafficEntry | undefined;
}

const useView = defineStore<TrafficView>(() => ({
  filter: '',
  keepalives: false,
  publishes: false,
  paused: undefined,
  selected: undefined,
}));

const PAUSE: Command = {
  id: 'traffic.pause',
  label: 'Pause traffic',
  checked: (session) => useView.of(session).getState().paused !== undefined,
  run: (session) =>
    useView.of(session).setState(({ paused }) => ({ paused: paused ? undefined : trafficOf(session).list() })),
};

const CLEAR: Command = {
  id: 'traffic.clear',
  label: 'Clear traffic',
  icon: Ban,
  run(session) {
    trafficOf(session).clear();
    useView.of(session).setState(({ paused }) => ({ paused: paused && [], selected: undefined }));
  },
};

export const TRAFFIC_COMMANDS: readonly Command[] = [PAUSE, CLEAR];

function useTexts(): (entry: TrafficEntry) => TrafficText {
  const session = useSession();
  const settled = useStudio((studio) => studio.settled);
  // biome-ignore lint/correctness/useExhaustiveDependencies: an edit may bring other secrets
  return useMemo(() => {
    const known = new WeakMap<TrafficEntry, TrafficText>();
    return (entry) => {
      const text = known.get(entry) ?? textOf(entry, secretsOf(session));
      known.set(entry, text);
      return text;
    };
  }, [settled]);
}

export function TrafficPanel(): ReactElement {
  const session = useSession();
  const { filter, keepalives, publishes, paused, selected } = useView();
  const live = useThrottled(trafficOf(session).subscribe, trafficOf(session).list);
  const entries = paused ?? live;
  const texts = useTexts();
  const rows = useMemo(() => {
    const wanted = filter.toLowerCase();
    const matches = ({ command, requestLine, replyLine, failure }: TrafficText): boolean =>
      [command, requestLine, replyLine, failure ?? ''].some((text) => text.toLowerCase().includes(wanted));
    return entries.filter(
      (entry) =>
        (keepalives || !isKeepalive(entry)) &&
        (publishes || !isPublish(entry)) &&
        (wanted === '' || matches(texts(entry))),
    );
  }, [entries, filter, keepalives, publishes, texts]);
  const shown = selected && (entries.find(({ key }) => key === selected.key) ?? selected);

  return (
    <div className="list-panel">
      <div className="list-bar">
        <ListFilter
          label="Filter traffic"
          value={filter}
          onChange={(text) => useView.of(session).setState({ filter: text })}
        />
        <Button
          variant="ghost"
          aria-pressed={publishes}
          onClick={() => useView.of(session).setState({ publishes: !publishes })}
        >
          Publishes
        </Button>
        <Button
          variant="ghost"
          aria-pressed={keepalives}
          onClick={() => useView.of(session).setState({ keepalives: !keepalives })}
        >
          Keepalives
        </Button>
        <IconButton
          icon={Pause}
          label={PAUSE.label}
          aria-pressed={paused !== undefined}
          onClick={() => PAUSE.run(session)}
        />
        <IconButton icon={Ban} label={CLEAR.label} onClick={() => CLEAR.run(session)} />
      </div>
      <div className="list-body">
        <RowList
          label="Traffic"
          headings={['Time', 'Server', 'Command', 'Request', 'Reply']}
          columns="104px 84px 136px 1fr 1fr"
          rows={rows}
          empty={filter ? `Nothing matches “${filter}”.` : 'Requests to the server appear here.'}
          selected={shown}
          follows={!shown}
          keyOf={({ key }) => key}
          cellsOf={(entry) => {
            const { command, requestLine, replyLine, failure } = texts(entry);
            const reply = failure ? <Failure key="reply">{failure}</Failure> : replyLine.slice(0, MAX_LINE) || '…';
            return [timeWithMilliseconds(entry.time), entry.server, command, requestLine.slice(0, MAX_LINE), reply];
          }}
          onSelect={(entry) => useView.of(session).setState({ selected: entry })}
        />
        {shown && <Details entry={shown} text={texts(shown)} />}
      </div>
    </div>
  );
}

function limited(text: string): string {
  return text.length > MAX_DETAILS
    ? `${text.slice(0, MAX_DETAILS)}\n… and ${text.length - MAX_DETAILS} more characters`
    : text;
}

function Details({ entry, text }: { readonly entry: TrafficEntry; readonly text: TrafficText }): ReactElement {
  const session = useSession();
  const { via, reply, duration, failure } = entry;
  const facts = [reply && `status ${reply.status}`, duration !== undefined && `${duration} ms`].filter(Boolean);
  return (
    <section className="traffic-details" aria-label="Details of the request">
      <h3>
        {text.command} · {via === 'socket' ? 'WebSocket' : 'HTTP'}
        <IconButton
          icon={X}
          label="Close details"
          onClick={() => useView.of(session).setState({ selected: undefined })}
        />
      </h3>
      <pre>{limited(text.request) || 'No arguments'}</pre>
      <h3>{['Reply', ...facts].join(' · ')}</h3>
      <pre>{failure ?? (reply ? limited(JSON.stringify(text.reply, null, 2)) : 'None yet')}</pre>
    </section>
  );
}
