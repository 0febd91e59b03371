import { splitAddress } from '#shared/values/address.ts';
import { isActive, needsAcknowledging } from '#shared/webmi/data.ts';
import type { Alarm } from './alarms.ts';

/** An alarm as the wire has it, without the value that set it off, which not everybody may read. */
export function alarmProperties({ definition, course, description }: Alarm): Readonly<Record<string, unknown>> {
  const [active, acknowledged] = [isActive(course), !needsAcknowledging(course)];
  const [, source, condition] = /^(.+)[./]([^./]+)$/.exec(definition.address) ?? [];
  return {
    ...course,
    acknowledged,
    retain: active || !acknowledged,
    base: definition.variable,
    ...(description && { description }),
    ...(definition.display && { display: definition.display }),
    eventtext: definition.text,
    eventtype: 'AlarmConditionStateType',
    priority: definition.priority,
    AckedState: acknowledged ? { en: 'Acknowledged', de: 'Quittiert' } : { en: 'Unacknowledged', de: 'Unquittiert' },
    ActiveState: active ? { en: 'Active', de: 'Aktiv' } : { en: 'Inactive', de: 'Inaktiv' },
    ActiveStateId: active,
    ConfirmedState: course.confirmed ? { en: 'Confirmed', de: 'Bestätigt' } : { en: 'Unconfirmed', de: 'Unbestätigt' },
    EnabledState: { en: 'Enabled', de: 'Freigegeben' },
    EnabledStateId: true,
    ConditionName: condition ?? definition.address,
    InputNode: definition.variable,
    ReceiveTime: course.timestamp,
    SourceName: splitAddress(source ?? definition.variable).name,
    SourceNode: source ?? definition.variable,
    SuppressedOrShelved: false,
  };
}
