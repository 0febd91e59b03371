import { isActive, needsAcknowledging } from '#shared/webmi/data.ts';
import type { Alarm } from './alarms.ts';

/** An alarm as the wire has it, without the value that set it off, which not everybody may read. */
export function alarmProperties({ definition, course }: Alarm): Readonly<Record<string, unknown>> {
  return {
    ...course,
    acknowledged: !needsAcknowledging(course),
    retain: isActive(course) || needsAcknowledging(course),
    base: definition.variable,
    eventtext: definition.text,
    eventtype: 'AlarmConditionStateType',
    priority: definition.priority,
  };
}
