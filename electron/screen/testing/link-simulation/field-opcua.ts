import { takingTurns } from '#shared/base/turns.ts';
import {
  type Connect,
  inDoubt,
  isTooLate,
  notWritten,
  type Point,
  unreachable,
  withDeadline,
} from '../../../sources/driver.ts';
import { STATUS } from '../../../sources/status.ts';
import type { FieldDevice, Name } from './field-device.ts';

const HEARTBEAT = 1000;

const nameOf = ({ item }: Point): Name => item.replace('ns=1;s=', '') as Name;
const report = (point: Point, value: number | undefined): void =>
  point.report(value, value === undefined ? STATUS.deviceFailure : 0);

/**
 * A model of the OPC UA driver, whose library cannot run on a virtual clock. The PLC samples what is watched and sends
 * only changes, a heartbeat finds a dead link, and writes take turns.
 */
export function opcUaTo(device: FieldDevice): Connect {
  return async ({ poll, timeout }, { clock, lost }) => {
    const connection = device.network.connect(() => lost('it has closed the connection'));
    const ask = <Reply>(serve: () => Reply | undefined): Promise<Reply> =>
      withDeadline(timeout, device.ask(connection, serve), clock);
    await ask(() => true).catch((error: unknown) => {
      connection.silence();
      throw unreachable('the PLC', error);
    });
    const takeTurn = takingTurns();
    let watched: readonly Point[] = [];
    let isClosed = false;
    const heard = new Map<Name, number | undefined>();
    /** These two are the PLC's side of the subscription. */
    let monitored: readonly Name[] = [];
    const sent = new Map<Name, number | undefined>();
    const reportHeard = (names: readonly Name[]): void => {
      for (const point of watched) if (names.includes(nameOf(point))) report(point, heard.get(nameOf(point)));
    };
    const sample = (): void => {
      const changed = monitored.filter((name) => !sent.has(name) || sent.get(name) !== device.read(name));
      const values = changed.map((name) => [name, device.read(name)] as const);
      for (const [name, value] of values) sent.set(name, value);
      connection.sendTo('client', () => {
        for (const [name, value] of values) heard.set(name, value);
        reportHeard(changed);
      });
    };
    const sampleSoon = (): unknown => clock.after(poll - (clock.monotonic() % poll), sample);
    const stopSampling = device.onChange.add(sampleSoon);
    const beat = (): void => {
      if (isClosed) return;
      ask(() => true).then(
        () => clock.after(HEARTBEAT, beat),
        (error: Error) => lost(error.message),
      );
    };
    beat();
    return {
      watch(points) {
        const names = points.map(nameOf);
        watched = points;
        for (const name of heard.keys()) if (!names.includes(name)) heard.delete(name);
        reportHeard([...heard.keys()]);
        connection.sendTo('server', () => {
          monitored = names;
          for (const name of sent.keys()) if (!names.includes(name)) sent.delete(name);
          sampleSoon();
        });
      },
      async read(points) {
        try {
          const values = await ask(() => points.map((point) => device.read(nameOf(point))));
          for (const [index, point] of points.entries()) report(point, values[index]);
        } catch (error) {
          lost((error as Error).message);
        }
      },
      write(point, change) {
        const asked = clock.monotonic();
        return takeTurn(async () => {
          if (isClosed || !('value' in change)) throw notWritten('the connection to the PLC is lost');
          if (isTooLate(change, clock.monotonic() - asked)) throw notWritten('the PLC was too slow');
          await ask(() => device.write(nameOf(point), Number(change.value)) || undefined).catch((error: Error) => {
            lost(error.message);
            throw inDoubt();
          });
        });
      },
      async close() {
        isClosed = true;
        stopSampling();
        connection.silence();
      },
    };
  };
}
