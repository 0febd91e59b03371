import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';

/** In its legacy mode axe opens no second page, which Electron would refuse. */
export function axeIn(page: Page, axeSource?: string): AxeBuilder {
  return new AxeBuilder({ page, axeSource }).setLegacyMode();
}

/** What axe finds serious or critical in a part of the page. */
export async function seriousFindings(page: Page, part: string): Promise<string[]> {
  const { violations } = await axeIn(page).include(part).analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0]?.html} ${nodes[0]?.failureSummary}`);
}
