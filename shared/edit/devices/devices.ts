import type { Device } from './device.ts';
import { ANALOGUE_VALUE, PID_LOOP } from './measured.ts';
import { MOTOR, PUMP, VALVE, VERTICAL_VALVE } from './switched.ts';

export const DEVICES: readonly Device[] = [VALVE, VERTICAL_VALVE, PUMP, MOTOR, ANALOGUE_VALUE, PID_LOOP];
