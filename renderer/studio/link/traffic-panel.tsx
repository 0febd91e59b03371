import { Ban, Pause, X } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { create } from 'zustand';
import { Secrets } from '#shared/host/secrets.ts';
import type { Command } from '../commands/command.ts';
import { useStudio } from '../state/studio.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { timeWithMilliseconds } from '../ui/local-time.ts';
import { Failure, ListFilter, RowList } from './list-parts.tsx';
import { secretAddresses } from './project-facts.ts';
import { type TrafficEntry, traffic } from './traffic.ts';
import { isKeepalive, isPublish, type TrafficText, textOf } from './traffic-text.ts';
import { useThrottled } from './use-throttled.ts';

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

const useView = create<TrafficView>(() => ({
  filter: '',
  keepalives: false,
  publishes: false,
  paused: undefined,
  selected: undefined,
}));

const PAUSE: Command = {
  id: 'traffic.pause',
  label: 'Pause traffic',
  checked: () => useView.getState().paused !== undefined,
  run: () => useView.setState(({ paused }) => ({ paused: paused ? undefined : traffic.list() })),
};

const CLEAR: Command = {
  id: 'traffic.clear',
  label: 'Clear traffic',
  icon: Ban,
  run() {
    traffic.clear();
    useView.setState(({ paused }) => ({ paused: paused && [], selected: undefined }));
  },
};

export const TRAFFIC_COMMANDS: readonly Command[] = [PAUSE, CLEAR];

const secrets = new Secrets();
secrets.add(secretAddresses(useStudio.getState().compiled));
// Also while the panel is hidden: a password variable that is deleted later is still in the record.
useStudio.subscribe(({ compiled }, previous) => {
  if (compiled !== previous.compiled) secrets.add(secretAddresses(compiled));
});

function useTexts(): (entry: TrafficEntry) => TrafficText {
  const compiled = useStudio((studio) => studio.compiled);
  // biome-ignore lint/correctness/useExhaustiveDependencies: another project has other secrets
  return useMemo(() => {
    const known = new WeakMap<TrafficEntry, TrafficText>();
    return (entry) => {
      const text = known.get(entry) ?? textOf(entry, secrets);
      known.set(entry, text);
      return text;
    };
  }, [compiled]);
}

export function TrafficPanel(): ReactElement {
  const { filter, keepalives, publishes, paused, selected } = useView();
  const live = useThrottled(traffic.subscribe, traffic.list);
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
        <ListFilter label="Filter traffic" value={filter} onChange={(text) => useView.setState({ filter: text })} />
        <Button variant="ghost" aria-pressed={publishes} onClick={() => useView.setState({ publishes: !publishes })}>
          Publishes
        </Button>
        <Button variant="ghost" aria-pressed={keepalives} onClick={() => useView.setState({ keepalives: !keepalives })}>
          Keepalives
        </Button>
        <IconButton icon={Pause} label={PAUSE.label} aria-pressed={paused !== undefined} onClick={PAUSE.run} />
        <IconButton icon={Ban} label={CLEAR.label} onClick={CLEAR.run} />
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
          onSelect={(entry) => useView.setState({ selected: entry })}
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
  const { via, reply, duration, failure } = entry;
  const facts = [reply && `status ${reply.status}`, duration !== undefined && `${duration} ms`].filter(Boolean);
  return (
    <section className="traffic-details" aria-label="Details of the request">
      <h3>
        {text.command} · {via === 'socket' ? 'WebSocket' : 'HTTP'}
        <IconButton icon={X} label="Close details" onClick={() => useView.setState({ selected: undefined })} />
      </h3>
      <pre>{limited(text.request) || 'No arguments'}</pre>
      <h3>{['Reply', ...facts].join(' · ')}</h3>
      <pre>{failure ?? (reply ? limited(JSON.stringify(text.reply, null, 2)) : 'None yet')}</pre>
    </section>
  );
}
