import { posix } from 'node:path';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import type { Project } from '#shared/project/document.ts';
import { finish } from '#shared/project/steps.ts';
import { Parts } from '../workbook/parts.ts';
import { readWorkbook } from '../workbook/read.ts';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** A related part: the kind of relationship, its XML, and the parts that it leads to in turn. */
export type Related = [kind: string, xml: string, related?: Related[]];

export interface SheetFixture {
  name: string;
  rows: string;
  head?: string;
  tail?: string;
  related?: Related[];
}

/** The styles 1 to 4 are: percent, date, bold, and a number followed by a literal percent sign. */
const STYLES = `<styleSheet xmlns="${MAIN}"><numFmts><numFmt numFmtId="164" formatCode="0&quot;%&quot;"/></numFmts><cellXfs>
<xf numFmtId="0"/><xf numFmtId="9"/><xf numFmtId="14"/><xf numFmtId="0" fontId="1"/><xf numFmtId="164"/></cellXfs></styleSheet>`;

/** Each part is named `xl/<kind><n>.xml`, counting from 1 for each kind. */
export function partsFor(sheets: SheetFixture[], extra = '', related: Related[] = []): Record<string, string> {
  const parts: Record<string, string> = {};
  const counts: Record<string, number> = {};
  const relate = (listing: string, targets: Related[]): void => {
    const links = targets.map(([kind, xml, next], index) => {
      counts[kind] = (counts[kind] ?? 0) + 1;
      const file = `${kind}${counts[kind]}.xml`;
      parts[`xl/${file}`] = xml;
      if (next) relate(`xl/_rels/${file}.rels`, next);
      return `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${kind}" Target="/xl/${file}"/>`;
    });
    parts[listing] = `<Relationships>${links.join('')}</Relationships>`;
  };
  const namespaces = `xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"`;
  const tabs = sheets.map(({ name }, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`);
  const worksheets = sheets.map(
    ({ head = '', rows, tail = '', related }): Related => [
      'worksheet',
      `<worksheet ${namespaces}>${head}<sheetData>${rows}</sheetData>${tail}</worksheet>`,
      related,
    ],
  );
  const workbook = `<workbook ${namespaces}><sheets>${tabs.join('')}</sheets>${extra}</workbook>`;
  relate('_rels/.rels', [['officeDocument', workbook, [...worksheets, ['styles', STYLES], ...related]]]);
  const overrides = Object.keys(parts)
    .filter((name) => name.endsWith('.xml'))
    .map((name) => {
      const type = name.includes('officeDocument') ? 'sheet.main+xml' : 'other';
      return `<Override PartName="/${name}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}"/>`;
    });
  return { '[Content_Types].xml': `<Types>${overrides.join('')}</Types>`, ...parts };
}

export function zipOf(parts: Record<string, string>): Buffer {
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));
}

export function workbookOf(...fixture: Parameters<typeof partsFor>): Buffer {
  return zipOf(partsFor(...fixture));
}

export function projectOf(workbook: Buffer): Project {
  return finish(readWorkbook(new Parts(workbook))).project;
}

/** Rows whose cell A holds the row's number, each followed by any cells given for that number. */
export function numberedRows(count: number, more: Record<number, string> = {}): string {
  return Array.from({ length: count }, (_, index) => index + 1)
    .map((n) => `<row r="${n}"><c r="A${n}"><v>${n}</v></c>${more[n] ?? ''}</row>`)
    .join('');
}

/** Unzipped by another library than the product's, one character for each byte. */
export function partsOf(bytes: Uint8Array): Record<string, string> {
  const entries = Object.entries(unzipSync(bytes));
  return Object.fromEntries(entries.map(([name, data]) => [name, Buffer.from(data).toString('latin1')]));
}

/** The parts that differ between two workbooks. Throws if one of them is not sound in the second. */
export function changedParts(before: Uint8Array, after: Uint8Array): string[] {
  const [old, parts] = [partsOf(before), partsOf(after)];
  const changed = Object.keys({ ...old, ...parts }).filter((name) => old[name] !== parts[name]);
  for (const name of changed.filter((each) => each in parts && /\.(xml|rels)$/.test(each))) {
    const parser = new SaxesParser({ xmlns: true, fileName: name });
    parser.on('opentag', ({ attributes: { Target, TargetMode, PartName } }) => {
      const target = (TargetMode ? undefined : Target) ?? PartName;
      const part = target && posix.resolve('/', name, '../..', target.value).slice(1);
      if (part && !(part in parts)) throw new Error(`${name} points at the missing ${part}`);
    });
    parser.write(Buffer.from(parts[name] ?? '', 'latin1').toString()).close();
  }
  return changed.sort();
}
