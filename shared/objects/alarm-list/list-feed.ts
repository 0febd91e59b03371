import { nameKey } from '../../base/name-key.ts';
import { valueText } from '../../values/value.ts';
import { type AlarmItem, alarmText } from '../../webmi/data.ts';
import { AlarmFeed } from '../kit/alarm-feed.ts';
import { type BitAlarm, openAlarmSheets } from '../kit/alarm-sheets.ts';
import type { Follower, ServerLink } from '../kit/follower.ts';
import { AlarmHistory, type Period } from './history.ts';
import type { AlarmListProps } from './properties.ts';

function helpOf(alarm: AlarmItem | undefined, language: string): string {
  return alarm?.help ? alarmText({ address: '', eventtext: alarm.help }, language) : '';
}

/** All that one list keeps: the present alarms, their history if it shows that, and its `TxtInfo` variable. */
export class ListFeed implements Follower<AlarmListProps> {
  readonly present: AlarmFeed;
  /** While the link is lost, the last one that was read. */
  history: AlarmHistory | undefined;
  period: Period = {};
  readonly #link: ServerLink;
  #props: AlarmListProps | undefined;
  #alarmType = '';
  #isHistoryDue = false;
  #pastSelected: AlarmItem | undefined;
  #language = '';
  #stopLanguage: (() => void) | undefined;
  #toldHelp = '';

  constructor(link: ServerLink) {
    this.#link = link;
    this.present = new AlarmFeed({ ...link, changed: () => this.#changed() }, (change) => this.history?.take(change));
  }

  get selected(): AlarmItem | undefined {
    return this.#props?.isHistory ? this.#pastSelected : this.present.selected;
  }

  /** The server's time, by which alarms are stamped. */
  get now(): number {
    return Math.round(this.#link.clock.now() + this.#link.data.serverTimeOffset);
  }

  update(props: AlarmListProps): void {
    const { name, variable } = props.alarmType;
    // A banner must not hide the alarms that a list elsewhere leaves out.
    const alarmType = variable && !props.isBanner ? valueText(this.#link.slotOf(variable)?.last ?? '') : name;
    if (props === this.#props && alarmType === this.#alarmType) return;
    [this.#props, this.#alarmType] = [props, alarmType];
    this.#dropHistory();
    const { pattern, minPriority, alarmClass } = props;
    const accepts = (alarm: AlarmItem): boolean =>
      (alarmClass === '' || nameKey(alarm.class ?? '') === nameKey(alarmClass)) && this.#isOfType(alarm, alarmType);
    this.present.update({ pattern, minPriority, accepts });
    this.#changed();
  }

  askAgain(): void {
    this.present.askAgain();
  }

  close(): void {
    this.present.close();
    this.history?.cancel();
    this.#stopLanguage?.();
    this.#tellHelp('');
  }

  select(alarm: AlarmItem | undefined): void {
    this.#stopLanguage ??= this.#link.onLanguage((language) => {
      this.#language = language;
      this.#tellHelp();
    });
    this.#pastSelected = alarm;
    this.present.select(alarm);
  }

  choose(period: Period): void {
    this.period = period;
    this.#dropHistory();
    this.#changed();
  }

  /** Its row in the sheet of an open `#Alarm` object. */
  bitAlarmOf(alarm: AlarmItem): BitAlarm | undefined {
    for (const { alarms } of openAlarmSheets(this.#link.data).values()) {
      const found = alarms.get(sheetAddressOf(alarm));
      if (found) return found;
    }
    return undefined;
  }

  /** The history does not keep the help, so a past alarm has it only while it is in the present list too. */
  help(language: string): string {
    const { selected } = this;
    if (!selected || !this.#props?.isHistory) return helpOf(selected, language);
    return helpOf(
      this.present.alarms.find(({ address }) => address === selected.address),
      language,
    );
  }

  #isOfType(alarm: AlarmItem, type: string): boolean {
    if (type === '') return true;
    const named = [...openAlarmSheets(this.#link.data).values()].find(({ name }) => nameKey(name) === nameKey(type));
    return named?.alarms.has(sheetAddressOf(alarm)) ?? true;
  }

  #dropHistory(): void {
    this.history?.cancel();
    [this.history, this.#pastSelected, this.#isHistoryDue] = [undefined, undefined, true];
  }

  #changed(): void {
    const props = this.#props;
    if (this.present.doubt !== '') {
      this.history?.cancel();
      this.#isHistoryDue = true;
    } else if (this.#isHistoryDue && props?.isHistory && !props.isBanner) {
      // Only now that changes are heard of, so that none falls between the two.
      this.#dropHistory();
      this.#isHistoryDue = false;
      this.history = new AlarmHistory(this.#link, this.period, (alarm) => this.present.includes(alarm));
      for (const alarm of this.present.alarms) this.history.take(alarm);
      this.history.read(props.pattern);
    }
    this.#tellHelp();
    this.#link.changed();
  }

  #tellHelp(text = this.#stopLanguage ? this.help(this.#language) : ''): void {
    if (text === this.#toldHelp || !this.#props) return;
    this.#toldHelp = text;
    this.#link.setPanelText(`/S/SYS/AlarmList[${this.#props.definition.name}].TxtInfo`, text);
  }
}

/** An entry of `Alarm:set=` has an address of its own. */
const sheetAddressOf = ({ address }: AlarmItem): string => address.replace(/\.set$/, '');
