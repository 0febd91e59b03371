export type Rows = readonly (readonly string[])[];

export const code = (text: string | undefined): string => (text ? `\`${text}\`` : '');

/** A line of help from the source, which knows no Markdown. */
export const prose = (text: string): string => text.replace(/[<*_[$]/g, '\\$&');

export function table(headers: readonly string[], rows: Rows): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(headers), `|${'---|'.repeat(headers.length)}`, ...rows.map(line)].join('\n');
}

const BLOCK = /^<!-- generated: (.+) -->$[\s\S]*?^<!-- end -->$/gm;

export const blockNamesIn = (page: string): string[] => Array.from(page.matchAll(BLOCK), ([, name = '']) => name);

/** The page with new text between each `<!-- generated: name -->` and its `<!-- end -->`. */
export function withBlocks(page: string, blocks: Readonly<Record<string, string>>): string {
  return page.replace(BLOCK, (_, name: string) => `<!-- generated: ${name} -->\n\n${blocks[name]}\n\n<!-- end -->`);
}
