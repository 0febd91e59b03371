import type { Locale } from '#shared/locale/locale.ts';
import { formatTime, localTime, TIME_FORMAT } from '#shared/paint/time-format.ts';
import type { Runtime } from '#shared/runtime/runtime.ts';
import { statusKind } from '#shared/runtime/stage/indication.ts';
import type { LiveObject } from '#shared/runtime/stage/live-object.ts';
import type { Slot } from '#shared/values/slot.ts';
import { ALARM_STATE, type AlarmItem, alarmText, needsAcknowledging } from '#shared/webmi/data.ts';
import { holdsPassword, NO_GOOD_VALUE, spokenValue } from '../accessibility/describe.ts';
import { button, element, setText } from '../surface/dom.ts';
import type { PopupView } from './popup-view.ts';
import { row } from './touch-keys.ts';

const STATUS_WORDS = { good: 'Good', uncertain: 'Uncertain', bad: 'Bad' };
const ALARM_WORDS: Readonly<Record<number, string>> = {
  [ALARM_STATE.quiet]: 'Not active',
  [ALARM_STATE.onUnacknowledged]: 'Active, not acknowledged',
  [ALARM_STATE.onAcknowledged]: 'Active, acknowledged',
  [ALARM_STATE.offUnacknowledged]: 'Gone, not acknowledged',
  [ALARM_STATE.onOffUnacknowledged]: 'Active again, not acknowledged',
};

/** What stands behind a control: its variable and its alarm, as they are now. */
export function createObjectMenu(object: LiveObject, runtime: Runtime): PopupView {
  const { t } = runtime.locale;
  const facts = element('dl', 'player-facts');
  const lines = new Map<string, { readonly line: HTMLElement; readonly value: HTMLElement }>();
  const close = button('player-key', t('Close'), () => runtime.popups.close());
  const acknowledge = button('player-key player-key-commit', t('Acknowledge'), () => runtime.acknowledge(object));
  const title = element('div', 'player-popup-title', object.node.address);
  const menu = element('div', 'player-popup player-menu', title, facts, row(close, acknowledge));
  Object.assign(menu, {
    role: 'dialog',
    ariaModal: 'true',
    ariaLabel: t('Details of {{name}}', { name: object.node.address }),
  });

  const refresh = (): void => {
    for (const [term, text] of Object.entries(factsOf(object, runtime))) {
      let shown = lines.get(term);
      if (!shown) {
        const value = element('dd', '');
        shown = { line: facts.appendChild(element('div', '', element('dt', '', t(term)), value)), value };
        lines.set(term, shown);
      }
      shown.line.hidden = !text;
      setText(shown.value, text ?? '');
    }
    const isDue = isKnown(object.alarm) && needsAcknowledging(object.alarm);
    if (!isDue && document.activeElement === acknowledge) close.focus();
    // It keeps its place, so that an alarm which comes cannot put it under a finger that meant Close.
    acknowledge.hidden = !object.node.props.alarm;
    acknowledge.disabled = !isDue || !object.isOperable;
  };
  refresh();
  return { element: menu, isAnchored: true, focus: () => close.focus(), refresh };
}

/** A fact without a text is left out. */
function factsOf(
  object: LiveObject,
  { compiled, language, data, locale, clock }: Runtime,
): Record<string, string | undefined> {
  const { t } = locale;
  const { subject, alarm, node } = object;
  const value = subject ? (subject.good ? subject.last : undefined) : object.ownValue;
  const shownValue = value === undefined ? subject && t(NO_GOOD_VALUE) : spokenValue(value, locale);
  const unknownAlarm = alarm?.error
    ? t('Not known: {{reason}}', { reason: alarm.errorstring ?? `error ${alarm.error}` })
    : t('Not known');
  const { date } = locale.conventions;
  const timeText = (time: number): string =>
    date ? formatTime(`${date} ${TIME_FORMAT}`, localTime(clock, time)) : new Date(time).toLocaleString();
  return {
    Variable: subject?.name ?? t('None'),
    Address: subject?.address === subject?.name ? undefined : subject?.address,
    Value: holdsPassword(object, compiled) ? t('Not shown') : shownValue,
    Status: subject && statusText(subject, data.linkState === 'lost', locale),
    Time: subject?.timestamp ? timeText(subject.timestamp) : undefined,
    Alarm: node.props.alarm,
    State:
      node.props.alarm &&
      (isKnown(alarm) ? t(ALARM_WORDS[alarm.state ?? 0] ?? 'State {{number}}', { number: alarm.state }) : unknownAlarm),
    Text: isKnown(alarm) && alarm.eventtext ? alarmText(alarm, language) : undefined,
  };
}

function isKnown(alarm: AlarmItem | undefined): alarm is AlarmItem {
  return alarm !== undefined && !alarm.error && !alarm.status;
}

function statusText({ answered, status, error, address }: Slot, isLinkLost: boolean, locale: Locale): string {
  const { t } = locale;
  if (!answered) return t('No answer yet');
  const code = `0x${(status >>> 0).toString(16).toUpperCase().padStart(8, '0')}`;
  const reason = isLinkLost && address !== undefined ? 'no connection' : error;
  return `${t(STATUS_WORDS[statusKind(status)])} (${code})${reason ? `: ${locale.reason(reason)}` : ''}`;
}
