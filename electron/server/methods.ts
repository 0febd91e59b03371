import { ALARM_ITEM } from '#shared/webmi/filter/parse.ts';
import { attempt, Refusal } from '../sources/refusal.ts';
import { browseNodes, withoutNamespace } from './browse.ts';
import type { Call, Command } from './core/call.ts';
import { LIMITS } from './core/limits.ts';
import { NodeTree, opcTypeOf } from './core/nodes.ts';

type AlarmAction = 'acknowledge' | 'confirm' | 'comment';

/** The server methods that every project has, as `methodsupport` spells them. */
export const METHODS: Readonly<Record<string, Command>> = {
  BrowseNodes: browseNodes,
  AlarmAcknowledge: alarmMethod('acknowledge'),
  AlarmConfirm: alarmMethod('confirm'),
  AlarmComment: alarmMethod('comment'),
  AlarmConditions({ session }) {
    const { access } = session();
    const addresses = access.alarms.all().map(({ definition }) => definition.address);
    return { result: addresses.map((address) => ({ type: ALARM_ITEM, address, ...access.describeAlarm(address) })) };
  },
  CheckNodeExists({ form, session }) {
    const { access } = session();
    const address = withoutNamespace(form.text('address') ?? '');
    const node = access.variables.find(address) ?? access.alarms.find(address) ?? new NodeTree(access).find(address);
    return { result: address !== '' && node !== undefined };
  },
  GetDataType: ({ form, session }) => ({
    result: opcTypeOf(session().access.variableFor('reading', withoutNamespace(form.text('node') ?? '')).type),
  }),
};

function alarmMethod(action: AlarmAction): Command {
  return (call) => actOnAlarms(call, action, [call.form.text('address') ?? '']);
}

/** Each name is an `AlarmId` or an address. */
export function actOnAlarms({ form, session }: Call, action: AlarmAction, names: readonly string[]): object {
  const { access } = session();
  const { alarms, user } = access;
  access.checkOperating();
  const by = { username: user?.name ?? '', Comment: form.text('comment') };
  if ((by.Comment?.length ?? 0) > LIMITS.commentLength) {
    throw new Refusal('limit', `A comment may have ${LIMITS.commentLength} characters at most`);
  }
  const failures = names.map((name) => attempt(() => alarms[action](alarms.identify(name), by)));
  const unstored = attempt(() => alarms.onCommit.emit());
  return { result: failures.map((failure) => failure ?? unstored ?? { error: 0 }) };
}
