// The least that a page must do to show the read-outs of `readoutScene`: parse the server's messages, and draw.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { Page } from '@playwright/test';
import { openSession } from '../../support/webmi.ts';
import { READOUT_SCREEN, readoutAddress, readoutBox } from './scenes.ts';

const FONT = createRequire(import.meta.url).resolve('@fontsource/arimo/files/arimo-latin-400-normal.woff2');

/** Leaves the player for a bare canvas that has its own session on the same server, and gets the same messages. */
export async function showBareCanvas(page: Page, serverUrl: string, count: number): Promise<void> {
  // The server takes sockets only from its own pages, so one of its plain files stands in for an empty page.
  await page.goto(new URL('/browser-check.js', serverUrl).href);
  const call = await openSession(serverUrl);
  const cells = Array.from({ length: count }, (_, index) => [readoutAddress(index), readoutBox(index)] as const);
  await page.evaluate(
    async ({ screen, cells, font, xwebmi }) => {
      document.fonts.add(await new FontFace('Arimo', new Uint8Array(font)).load());
      const canvas = Object.assign(document.createElement('canvas'), screen);
      canvas.style.display = 'block';
      document.body.style.margin = '0';
      document.body.replaceChildren(canvas);
      const context = canvas.getContext('2d', { alpha: false }) as CanvasRenderingContext2D;
      context.fillStyle = '#ffffff';
      context.fillRect(0, 0, canvas.width, canvas.height);
      context.font = '12px Arimo';
      context.textAlign = 'center';
      const boxes = new Map(cells);
      const changed = new Map<string, number>();
      const draw = (): void => {
        for (const [address, value] of changed) {
          const box = boxes.get(address);
          if (!box) continue;
          context.fillStyle = '#ffffff';
          context.fillRect(box.x, box.y, box.width, box.height);
          context.fillStyle = '#000000';
          context.fillText(String(value), box.x + box.width / 2, box.y + 14);
        }
        changed.clear();
      };
      const socket = new WebSocket(`ws://${location.host}/webMI/?`);
      socket.onmessage = ({ data }) => {
        const { cmd, responseText } = JSON.parse(data);
        if (cmd !== 'data') return;
        if (changed.size === 0) requestAnimationFrame(draw);
        for (const { address, value } of JSON.parse(responseText).result) changed.set(address, value);
      };
      await new Promise((resolve, reject) => Object.assign(socket, { onopen: resolve, onerror: reject }));
      socket.send(JSON.stringify({ id: 1, cmd: 'connectionstatus', xwebmi }));
    },
    { screen: READOUT_SCREEN, cells, font: [...(await readFile(FONT))], xwebmi: call.sign() },
  );
  const subscriptionid = String((await call('createsubscription')).subscriptionid);
  await call('subscribedata', { subscriptionid, 'address[]': cells.map(([address]) => address) });
}
