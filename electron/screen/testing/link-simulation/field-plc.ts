import type { Clock } from '#shared/base/clock.ts';
import { plantOf } from '#shared/compile/plant-model.ts';
import type { PlantModel, PlcConnection } from '#shared/values/connection.ts';
import { PlantServer } from '../../../server/plant-server.ts';
import type { Connect } from '../../../sources/driver.ts';
import { FieldDevice } from './field-device.ts';
import { modbusTo, REGISTERS } from './field-modbus.ts';
import { opcUaTo } from './field-opcua.ts';
import type { Fact } from './log.ts';
import { MachineClock } from './machine-clock.ts';
import { addressOf, PLANT } from './plant.ts';
import { CONTROLS, type Driver, READINGS, type Reading, type Scenario } from './scenario.ts';

/** With each driver's default times. */
const SETTINGS: Readonly<Record<Driver, PlcConnection>> = {
  opcua: {
    name: 'plc',
    driver: 'opcua',
    url: 'opc.tcp://127.0.0.1',
    poll: 100,
    timeout: 3000,
    security: 'none',
    user: '',
  },
  modbus: {
    name: 'plc',
    driver: 'modbus',
    url: 'tcp://127.0.0.1',
    poll: 250,
    timeout: 2000,
    unit: 1,
    order: 'ABCD',
    write: 6,
    mask: 'yes',
    gap: 0,
  },
};

function modelFor(driver: Driver): PlantModel {
  const bindings = [...CONTROLS, ...READINGS].map((name) => ({
    address: addressOf(name),
    connection: 'plc',
    item: driver === 'modbus' ? `hr:${REGISTERS[name][0]}` : `ns=1;s=${name}`,
  }));
  return { ...plantOf(PLANT), connections: [SETTINGS[driver]], bindings };
}

/** The server that `run` starts, with its PLC behind a second cable. */
export class FieldPlc {
  readonly device: FieldDevice;
  readonly #time: Clock;
  readonly #log: Fact[];
  readonly #model: PlantModel;
  readonly #offersSocket: boolean;
  clock: MachineClock;
  server: PlantServer;

  constructor(time: Clock, log: Fact[], driver: Driver, { transport, jitter }: Scenario) {
    this.#time = time;
    this.#log = log;
    this.#model = modelFor(driver);
    this.#offersSocket = transport === 'socket';
    this.device = new FieldDevice(time, log, jitter);
    this.clock = new MachineClock(time);
    this.server = this.#start();
  }

  measure(reading: Reading, good: boolean): void {
    this.device.measure(reading, good);
  }

  /** As after a crash: the old server gets no chance to tidy up, and its sockets go with it. */
  restart(): void {
    this.clock.stop();
    this.device.network.halfOpen(0);
    this.clock = new MachineClock(this.#time);
    this.server = this.#start();
  }

  #start(): PlantServer {
    const connect: Connect = (settings, context) =>
      settings.driver === 'modbus' ? modbusTo(this.device)(settings, context) : opcUaTo(this.device)(settings, context);
    const server = new PlantServer({
      model: this.#model,
      clock: this.clock,
      connect,
      folder: '',
      passwordOf: () => undefined,
      objection: () => undefined,
    });
    server.configure({ webSocket: this.#offersSocket });
    const logState = (): void => {
      const state = server.plcs.statuses[0]?.state ?? '';
      this.#log.push({ time: this.#time.now(), kind: 'field link', state });
    };
    server.plcs.onStatus.add(() => server === this.server && logState());
    logState();
    return server;
  }
}
