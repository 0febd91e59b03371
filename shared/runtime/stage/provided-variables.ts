import type { Clock } from '../../base/clock.ts';
import type { Listeners } from '../../base/listeners.ts';
import { AlarmFeed } from '../../objects/kit/alarm-feed.ts';
import type { ProvidedName } from '../../values/operand.ts';
import type { Value } from '../../values/value.ts';
import type { WebMIData } from '../../webmi/api.ts';
import { type AlarmItem, isActive, needsAcknowledging } from '../../webmi/data.ts';
import type { Provider } from './variable-store.ts';

export interface Panel {
  readonly data: WebMIData;
  readonly clock: Clock;
  /** The page, the level or the language may have changed. */
  readonly onState: Listeners;
  page(): string;
  level(): number;
  language(): string;
}

/** The `/S/SYS/` variables. */
export function providersFor({ data, clock, onState, page, level, language }: Panel): Record<ProvidedName, Provider> {
  const following =
    (listen: (listener: () => void) => () => void, read: () => Value): Provider =>
    (tell) => {
      tell(read());
      return listen(() => tell(read()));
    };
  const ofPanel = (read: () => Value): Provider => following((listener) => onState.add(listener), read);
  const onUser = (listener: () => void): (() => void) => data.addEventListener('clientvariableschange', listener);
  const alarmCount =
    (counts: (alarm: AlarmItem) => boolean): Provider =>
    (tell) => {
      const changed = (): void =>
        tell(feed.hasAny(counts) === undefined ? undefined : feed.alarms.filter(counts).length);
      const feed = new AlarmFeed({ data, clock, changed, report() {} });
      feed.update({ pattern: '', minPriority: undefined });
      const stops = [data.onLinkChange(() => feed.askAgain()), onUser(() => feed.askAgain()), () => feed.close()];
      return () => {
        for (const stop of stops) stop();
      };
    };
  return {
    '/S/SYS/Time': (tell) => {
      let cancel: () => void;
      const tick = (): void => {
        const now = clock.now();
        cancel = clock.after(1000 - (now % 1000), tick);
        // A DT has no time zone, so it holds the time on the wall.
        tell(Math.floor((now + (clock.zoneOffset?.(now) ?? 0)) / 1000));
      };
      tick();
      return () => cancel();
    },
    '/S/SYS/User': following(onUser, () => data.clientVariables.username ?? ''),
    '/S/SYS/Level': ofPanel(level),
    '/S/SYS/Page': ofPanel(page),
    '/S/SYS/Language': ofPanel(language),
    '/S/SYS/Connected': following(
      (listener) => data.onLinkChange(listener),
      () => data.linkState === 'connected',
    ),
    '/S/SYS/AlarmsActive': alarmCount(isActive),
    '/S/SYS/AlarmsUnacknowledged': alarmCount(needsAcknowledging),
  };
}
