import fc from 'fast-check';
import { HOUR } from '#shared/base/clock.ts';

/** Which requests a fault of one exchange waits for. */
export type Target = 'write' | 'publish' | 'any';

/** What can happen to one HTTP exchange. On a WebSocket nothing is lost alone, so there the whole socket suffers. */
export const MISHAPS = ['lost request', 'lost reply', 'reset', 'resent', 'resent late'] as const;
export type Mishap = (typeof MISHAPS)[number];

export const CONTROLS = ['jogUp', 'jogDown', 'start', 'count', 'pump', 'speed', 'setpoint'] as const;
export type Control = (typeof CONTROLS)[number];

export const READINGS = ['level', 'pressure'] as const;
export type Reading = (typeof READINGS)[number];

export type Driver = 'modbus' | 'opcua';

/** What can happen between the server and its PLC. A lost reply is that of the next write. */
const FIELD_FAULTS = ['cut', 'stall', 'half-open', 'restart', 'lost reply'] as const;
export type FieldFault = (typeof FIELD_FAULTS)[number];

/** Times are in milliseconds. */
export type Event =
  | { readonly kind: 'operate'; readonly control: Control; readonly times: number; readonly period: number }
  | { readonly kind: 'plc change'; readonly reading: Reading; readonly good: boolean }
  | { readonly kind: 'delay' | 'field delay'; readonly oneWay: number }
  | { readonly kind: 'field fault'; readonly fault: FieldFault; readonly duration: number }
  | { readonly kind: 'mishap'; readonly mishap: Mishap; readonly target: Target }
  | { readonly kind: 'cut' | 'stall' | 'half-open' | 'restart' | 'close page'; readonly duration: number }
  | { readonly kind: 'clock jump'; readonly side: 'panel' | 'server'; readonly by: number };

/** One run, as plain data, so that fast-check can shrink a failing one. */
export interface Scenario {
  readonly transport: 'socket' | 'polling';
  /** Without one, the server is the simulator. */
  readonly driver?: Driver;
  /** Extra delays, as shares of the one-way delay, which the packets take in turn. */
  readonly jitter: readonly number[];
  readonly steps: readonly { readonly wait: number; readonly event: Event }[];
}

/** Short spans find races and long ones find time-outs, so both must be common. */
const span = fc.oneof(fc.nat(300), fc.nat(3000), fc.nat(8000), fc.nat(40_000));

const event: fc.Arbitrary<Event> = fc.oneof(
  {
    weight: 8,
    arbitrary: fc.record({
      kind: fc.constant('operate'),
      control: fc.constantFrom(...CONTROLS),
      times: fc.oneof(fc.integer({ min: 1, max: 2 }), fc.integer({ min: 1, max: 20 })),
      period: fc.oneof(fc.integer({ min: 60, max: 600 }), fc.integer({ min: 60, max: 4000 })),
    }),
  },
  {
    weight: 4,
    arbitrary: fc.record({
      kind: fc.constant('plc change'),
      reading: fc.constantFrom(...READINGS),
      good: fc.constantFrom(true, true, true, false),
    }),
  },
  { weight: 2, arbitrary: fc.record({ kind: fc.constant('delay'), oneWay: fc.constantFrom(1, 40, 150, 250, 700) }) },
  {
    weight: 4,
    arbitrary: fc.record({
      kind: fc.constant('mishap'),
      mishap: fc.constantFrom(...MISHAPS),
      target: fc.constantFrom<Target>('write', 'publish', 'any'),
    }),
  },
  {
    weight: 4,
    arbitrary: fc.record({
      kind: fc.constantFrom('cut', 'stall', 'half-open', 'restart', 'close page'),
      duration: span,
    }),
  },
  fc.record({
    kind: fc.constant('clock jump'),
    side: fc.constantFrom('panel', 'server'),
    by: fc.constantFrom(-HOUR, HOUR, -5000, 5000),
  }),
);

const eventWithField: fc.Arbitrary<Event> = fc.oneof(
  { weight: 10, arbitrary: event },
  {
    weight: 3,
    arbitrary: fc.record({ kind: fc.constant('field fault'), fault: fc.constantFrom(...FIELD_FAULTS), duration: span }),
  },
  fc.record({ kind: fc.constant('field delay'), oneWay: fc.constantFrom(1, 40, 150, 400) }),
);

const scenariosOf = (events: fc.Arbitrary<Event>): fc.Arbitrary<Scenario> =>
  fc.record({
    transport: fc.constantFrom('polling', 'socket'),
    jitter: fc.array(fc.constantFrom(0, 0.1, 0.3, 0.5), { maxLength: 7 }),
    steps: fc.array(fc.record({ wait: span, event: events }), { maxLength: 30, size: 'max' }),
  });

export const scenarios = scenariosOf(event);

export const scenariosOver = (driver: Driver): fc.Arbitrary<Scenario> =>
  scenariosOf(eventWithField).map((scenario) => ({ ...scenario, driver }));
