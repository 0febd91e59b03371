/** A page by its path from the package's root, and maybe one of its headings. */
export interface Target {
  readonly path: string;
  readonly anchor?: string | undefined;
}

export const FRONT_PAGE = 'docs/README.md';

/** Where a link on that page leads. One that leaves the package leads nowhere, since the manual is read offline. */
export function resolveLink(from: string, href: string): Target | undefined {
  if (/^([a-z][\w+.-]*:|\/\/)/i.test(href)) return undefined;
  const [file = '', anchor] = href.split('#');
  return { path: new URL(file, `file:///${from}`).pathname.slice(1), anchor };
}

/** As GitHub makes them, so that one link works in both. A repeated heading gets a number. */
export function anchorOf(heading: string, taken: readonly string[]): string {
  const plain = heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
  let anchor = plain;
  for (let count = 1; taken.includes(anchor); count++) anchor = `${plain}-${count}`;
  return anchor;
}
