import { type Page, parsePage } from './page.ts';

const byPath = (files: Record<string, string>): Map<string, string> =>
  new Map(Object.entries(files).map(([file, value]) => [file.replace(/^(\.\.\/)+/, ''), value]));

// The build takes the docs along, so the manual needs neither a network nor the checkout.
const SOURCES = byPath(
  import.meta.glob<string>(['../../../../README.md', '../../../../docs/**/*.md'], {
    query: '?raw',
    import: 'default',
    eager: true,
  }),
);

/** The URL of each picture. */
export const PICTURES: ReadonlyMap<string, string> = byPath(
  import.meta.glob<string>('../../../../docs/**/*.{png,svg}', { query: '?no-inline', import: 'default', eager: true }),
);

const parsed = new Map<string, Page>();

export function hasPage(path: string): boolean {
  return SOURCES.has(path);
}

export function pageAt(path: string): Page | undefined {
  const source = SOURCES.get(path);
  if (source !== undefined && !parsed.has(path)) parsed.set(path, parsePage(path, source));
  return parsed.get(path);
}

export function allPages(): Page[] {
  return [...SOURCES.keys()].flatMap((path) => pageAt(path) ?? []);
}
