import * as messages from '../base/messages.ts';
import { nameKey } from '../base/name-key.ts';
import type { Finding } from '../compile/problems.ts';
import { parseNumber } from '../text/numbers.ts';
import { closest } from '../text/suggest.ts';
import type { Survey, Visit } from './visit.ts';

export function noteAddressees(visit: Visit): void {
  const { node, survey } = visit;
  const { type, props } = node;
  if (type.verbs) {
    const alarms = type.alarmsOf?.(props)?.alarms;
    survey.addressees.push({
      ...visit.spot('Text'),
      family: type.name,
      name: type.nameOf?.(props) ?? '',
      numbers: alarms && new Set([...alarms.values()].map(({ number }) => number)),
      sheet: type.isOneOfItsName && nameKey(node.cells.Text),
    });
  }
  const named = type.addressee?.(props);
  if (named?.name) survey.addressings.push({ ...visit.spot('Option'), ...named, argument: '' });
  for (const [action, column] of visit.actions)
    if (action.kind === 'addressed') survey.addressings.push({ ...visit.spot(column), ...action });
}

/** What an action or an option names must stand on some page. */
export function checkAddressees(surveys: readonly Survey[]): Finding[] {
  const all = surveys.flatMap(({ addressees }) => addressees);
  const kin = (family: string, name?: string): typeof all =>
    all.filter((one) => one.family === family && (name === undefined || nameKey(one.name) === nameKey(name)));
  const twins = all.flatMap(({ family, name, sheet, at, instance }): Finding[] =>
    sheet && kin(family, name)[0]?.sheet !== sheet
      ? [{ severity: 'warning', message: messages.duplicateAddressee({ type: family, name }), at, instance }]
      : [],
  );
  const lost = surveys
    .flatMap(({ addressings }) => addressings)
    .flatMap(({ family: type, name, argument, at, instance }): Finding[] => {
      const [found, number] = [kin(type, name), parseNumber(argument)];
      const names = (): string[] => kin(type).map((one) => one.name);
      const message = [
        found.length === 0 && name !== undefined && messages.unknownAddressee({ type, name }, closest(name, names())),
        found.length === 0 && messages.missingAddressee({ type }),
        number !== undefined &&
          found.every(({ numbers }) => numbers?.has(number) === false) &&
          messages.unknownAlarmNumber({ number }),
      ].find(Boolean);
      return message ? [{ severity: 'warning', message, at, instance }] : [];
    });
  return [...twins, ...lost];
}
