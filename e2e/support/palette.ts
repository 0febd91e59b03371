import { expect, type Page } from '@playwright/test';

/** Runs the command, or goes to the page, whose name holds these words. */
export async function runFromPalette(page: Page, search: string): Promise<void> {
  await page.keyboard.press('ControlOrMeta+k');
  const palette = page.getByRole('dialog', { name: 'Command palette' });
  await palette.getByRole('combobox').fill(search);
  await expect(palette.getByRole('option', { selected: true })).toContainText(search);
  await page.keyboard.press('Enter');
  await expect(palette).toBeHidden();
  // The command runs on a timer, once the focus is back.
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
}
