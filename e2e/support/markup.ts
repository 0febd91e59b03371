import type { Page } from '@playwright/test';

/**
 * Notes each element that the markup of `shared/testing/markup.ts` makes, however briefly. The page's policy would keep
 * it from running, and so hide that it was taken for HTML. Gives the function that reads the notes.
 */
export async function watchForMarkup(page: Page): Promise<() => Promise<string[]>> {
  const found = await page.evaluateHandle(() => {
    const elements: string[] = [];
    const look = (): void => {
      for (const { outerHTML } of document.querySelectorAll('[onerror], script:not([src])'))
        if (outerHTML.includes('ran()')) elements.push(outerHTML);
    };
    new MutationObserver(look).observe(document, { childList: true, subtree: true });
    look();
    return elements;
  });
  return () => found.jsonValue();
}
