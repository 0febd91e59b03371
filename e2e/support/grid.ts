import type { Locator, Page } from '@playwright/test';

/** The property grid's fields, by their labels. */
export function propertyGrid(page: Page): {
  field(label: string): Locator;
  type(label: string, text: string): Promise<void>;
} {
  const field = (label: string): Locator => page.locator('.properties-panel').getByLabel(label, { exact: true });
  return {
    field,
    async type(label, text) {
      await field(label).fill(text);
      await page.keyboard.press('Enter');
    },
  };
}
