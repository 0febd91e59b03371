import { damaged, FileFault } from '../disk/fault.ts';
import { unescapeCellText } from './cell-text.ts';
import type { Parts, Relationship } from './parts.ts';
import { findElement, findElements, RELATIONSHIP_ID, type XmlElement } from './xml.ts';

/** A tab of the workbook. Only worksheets are in the document; chart and macro sheets are just kept. */
export interface Tab {
  readonly name: string;
  readonly element: XmlElement;
  /** Old macro modules have a tab, but no part. */
  readonly link: Relationship | undefined;
}

export interface Workbook {
  readonly parts: Parts;
  /** The part that lists the tabs. */
  readonly main: string;
  readonly tabs: readonly Tab[];
}

export function openWorkbook(parts: Parts): Workbook {
  const main = parts.related('', 'officeDocument')[0]?.part;
  const root = main && findElement(parts.text(main), 'workbook');
  if (!main || !root) {
    if (parts.names().some((name) => name.startsWith('xl/'))) throw damaged('its list of sheets is missing');
    throw new FileFault('this is a zip file, but not an Excel workbook.');
  }
  const links = parts.related(main);
  const tabs = [...findElements(findElement(root.content, 'sheets')?.content ?? '', 'sheet')].map((element): Tab => {
    const name = unescapeCellText(element.get('name') ?? '');
    const id = element.get(RELATIONSHIP_ID);
    const link = links.find((candidate) => candidate.id === id);
    if (id && !link) throw damaged(`the sheet ${JSON.stringify(name)} is missing`);
    return { name, element, link };
  });
  if (tabs.length === 0) throw damaged('it has no sheets');
  return { parts, main, tabs };
}

export function isWorksheet(tab: Tab): tab is Tab & { link: Relationship } {
  return tab.link?.kind === 'worksheet';
}

/** The XML of the workbook's one part of this kind; empty when it has none. */
export function relatedXml({ parts, main }: Workbook, kind: string): string {
  const [link] = parts.related(main, kind);
  return link ? parts.text(link.part) : '';
}
