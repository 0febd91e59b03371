import { setTimeout as sleep } from 'node:timers/promises';
import { expect, type Locator, type Page } from '@playwright/test';
import { clickOnCanvas } from '../support/canvas.ts';
import { propertyGrid } from '../support/grid.ts';
import { runFromPalette } from '../support/palette.ts';
import type { Cable } from './cable.ts';

/** A client gives up on WebSockets that keep breaking before their first keepalive. */
const FIRST_KEEPALIVE = 4500;

const objectIn = (player: Locator, address: string): Locator => player.locator(`[data-object="${address}"]`);

/** On the overview, where each round starts and ends. */
export function expectLive(player: Locator): Promise<void> {
  return expect(objectIn(player, 'lineState')).toContainText('Producing');
}

function expectLost(player: Locator): Promise<void> {
  return expect(objectIn(player, 'lineState')).not.toContainText('Producing');
}

/** Goes through every page, a window, a login and a logout. */
async function operate(player: Locator): Promise<void> {
  const press = (name: string): Promise<void> => player.getByRole('button', { name, exact: true }).click();
  await press('Mixer');
  await press('Drain…');
  await press('Cancel');
  await press('Trends');
  await expect(objectIn(player, 'levels')).toContainText(/Mixer level \d/);
  await press('Alarms');
  await expect(objectIn(player, 'list')).toContainText('unacknowledged');
  await press('Settings');
  const forTheLab = player.getByRole('button', { name: '+', exact: true }).nth(5);
  await press('Log in');
  await player.getByRole('dialog').getByLabel('User', { exact: true }).fill('lab');
  await player.getByRole('dialog').getByLabel('Password', { exact: true }).fill('demo');
  await player.page().keyboard.press('Enter');
  await expect(forTheLab).toBeEnabled();
  await press('Log out');
  await expect(forTheLab).toBeDisabled();
  await press('Overview');
  await expectLive(player);
}

/** Each edit is undone, so the next takes its place in the undo history. */
async function edit(page: Page): Promise<void> {
  const open = (name: string): Promise<void> =>
    page.getByRole('listbox', { name: 'Pages and groups' }).getByRole('option', { name, exact: true }).click();
  const undo = page.getByRole('button', { name: /^Undo/ });
  await open('tank');
  await clickOnCanvas(page, { x: 254, y: 540 });
  await propertyGrid(page).type('Text', 'Empty');
  await open('overview');
  await clickOnCanvas(page, { x: 514, y: 437 });
  for (const key of ['ArrowRight', 'ControlOrMeta+d', 'Delete']) await page.keyboard.press(key);
  for (let edits = 0; edits < 4; edits++) await undo.click();
  await expect(undo).toBeDisabled();
  await open('overview');
}

/** Each round ends on the other transport than it began on. */
export async function studioRound(page: Page): Promise<void> {
  const preview = page.getByRole('region', { name: 'Preview' });
  await Promise.all([operate(preview).then(() => edit(page)), sleep(FIRST_KEEPALIVE)]);
  await runFromPalette(page, 'Drop the link');
  await expectLost(preview);
  await runFromPalette(page, 'Offer a WebSocket');
  await runFromPalette(page, 'Clear all faults');
  await expectLive(preview);
}

export async function playerRound(page: Page, cable: Cable, endsOnWebSocket: boolean): Promise<void> {
  const player = page.locator('body');
  await Promise.all([operate(player), sleep(FIRST_KEEPALIVE)]);
  cable.unplug();
  await expectLost(player);
  cable.plug(endsOnWebSocket);
  await expectLive(player);
}

/** The logs have limits, but fill too slowly to reach them before the first sample. */
export async function clearLogs(page: Page): Promise<void> {
  await page.getByRole('tab', { name: 'Console' }).click();
  await page.getByRole('button', { name: 'Clear console' }).click();
  await page.getByRole('tab', { name: 'Traffic' }).click();
  await page.getByRole('button', { name: 'Clear traffic' }).click();
  await page.getByRole('tab', { name: 'Variables' }).click();
}
