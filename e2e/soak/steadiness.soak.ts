import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '../support/fixtures.ts';
import { startProbed } from '../support/probed-cli.ts';
import { BadClients } from './bad-clients.ts';
import { cableTo } from './cable.ts';
import { countTimers, DURATION, PROBE, type ServerReading, samplePage, sampleServer, WARM_UP_SHARE } from './gauges.ts';
import { FAST_ADDRESSES, writePlant } from './plant.ts';
import { clearLogs, expectLive, playerRound, studioRound } from './rounds.ts';
import { compare, type Samples } from './verdict.ts';

/** The relay gives up a silent socket, and then its session expires: twice 2 min, at the probe's tenfold speed. */
const SETTLING_TIME = 27_000;
/** docs/reference/limits.md: what may wait for a session with a filter. */
const MOST_WAITING_CHANGES = 21_000 + 2 * FAST_ADDRESSES.length;

test('the studio, a player and their servers stay the same size', async ({ workspace, page, browser }) => {
  const file = await writePlant(workspace);
  const stops: (() => unknown)[] = [];
  try {
    const host = await startProbed<ServerReading>(workspace, PROBE, ['studio', file, '--no-window']);
    stops.push(host.stop);
    const server = await startProbed<ServerReading>(workspace, PROBE, ['serve', file]);
    const cable = await cableTo(server.url);
    const [atHost, atServer] = [new BadClients(host.url), new BadClients(server.url)];
    stops.push(
      server.stop,
      cable.close,
      () => atHost.close(),
      () => atServer.close(),
    );

    const panel = await browser.newPage({ viewport: { width: 1024, height: 600 } });
    const panelErrors: Error[] = [];
    panel.on('pageerror', (error) => panelErrors.push(error));
    await Promise.all([countTimers(page), countTimers(panel)]);
    await Promise.all([page.goto(host.url), panel.goto(cable.url)]);
    await page.getByRole('radio', { name: 'Split' }).click();
    await expectLive(page.getByRole('region', { name: 'Preview' }));
    await Promise.all([atHost.addIdler(), atServer.addIdler()]);

    let rounds = 0;
    const goRound = async (milliseconds: number): Promise<void> => {
      const end = Date.now() + milliseconds;
      do {
        for (const endsOnWebSocket of [false, true]) {
          await Promise.all([studioRound(page), playerRound(panel, cable, endsOnWebSocket)]);
          await Promise.all([atHost.addVanishing(endsOnWebSocket), atServer.addVanishing(true)]);
          rounds++;
        }
      } while (Date.now() < end);
    };
    const sample = async (): Promise<Samples> => {
      await sleep(SETTLING_TIME);
      const drained = async (clients: BadClients): Promise<void> =>
        expect(await clients.drain(), 'changes that waited for a client').toBeLessThanOrEqual(MOST_WAITING_CHANGES);
      await clearLogs(page);
      const pages = { Studio: await samplePage(page), Player: await samplePage(panel) };
      await drained(atHost);
      const Host = await sampleServer(host);
      await drained(atServer);
      return { ...pages, Host, Server: await sampleServer(server) };
    };

    await goRound(DURATION * WARM_UP_SHARE);
    const [early, earlyRounds] = [await sample(), rounds];
    await goRound(DURATION * (1 - WARM_UP_SHARE));
    const { table, growths } = compare(early, await sample());
    console.log(`\n${table}\n\nEarly is after ${earlyRounds} rounds, late after ${rounds}.\n`);
    expect(growths, 'what has grown').toEqual([]);
    expect(panelErrors, 'errors in the player').toEqual([]);
  } finally {
    for (const stop of stops.reverse()) await stop();
  }
});
