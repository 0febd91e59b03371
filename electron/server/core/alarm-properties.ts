import { splitAddress } from '#shared/values/address.ts';
import { type Fields, isActive, needsAcknowledging } from '#shared/webmi/data.ts';
import type { Alarm } from './alarms.ts';

/** An alarm as the wire has it, without the value that set it off, which not everybody may read. */
export function alarmProperties({ definition, course, description }: Alarm): Fields {
  const { address, variable: base, display, help, number } = definition;
  return {
    ...course,
    base,
    ...(description && { description }),
    ...(display && { display }),
    ...(definition.class && { class: definition.class }),
    ...(help && { help }),
    ...(number !== undefined && { number }),
    eventtext: definition.text,
    priority: definition.priority,
    ...impliedProperties({ address, base, ...course }),
  };
}

export interface AlarmFacts {
  readonly address: string;
  readonly base: string;
  readonly state: number;
  readonly confirmed: boolean;
  readonly timestamp: number;
}

/** The properties that follow from a few others. */
export function impliedProperties({ address, base, state, confirmed, timestamp }: AlarmFacts): Fields {
  const [active, acknowledged] = [isActive({ state }), !needsAcknowledging({ state })];
  const [, source, condition] = /^(.+)[./]([^./]+)$/.exec(address) ?? [];
  return {
    acknowledged,
    retain: active || !acknowledged,
    eventtype: 'AlarmConditionStateType',
    AckedState: acknowledged ? { en: 'Acknowledged', de: 'Quittiert' } : { en: 'Unacknowledged', de: 'Unquittiert' },
    ActiveState: active ? { en: 'Active', de: 'Aktiv' } : { en: 'Inactive', de: 'Inaktiv' },
    ActiveStateId: active,
    ConfirmedState: confirmed ? { en: 'Confirmed', de: 'Bestätigt' } : { en: 'Unconfirmed', de: 'Unbestätigt' },
    EnabledState: { en: 'Enabled', de: 'Freigegeben' },
    EnabledStateId: true,
    ConditionName: condition ?? address,
    InputNode: base,
    ReceiveTime: timestamp,
    SourceName: splitAddress(source ?? base).name,
    SourceNode: source ?? base,
    SuppressedOrShelved: false,
  };
}
