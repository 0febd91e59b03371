import { describeLink, type MapPage, type PageMap, pageMapOf } from '#shared/analysis/page-map.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { Words } from './headings.ts';
import { type Content, html, lines, type Markup, table } from './html.ts';

const CARD = { width: 130, height: 26, across: 180, down: 36, letters: 21 };
/** A larger map could not be read on a sheet. The table has it all. */
const LARGEST = { columns: 7, rows: 30 };

export function navigationSection(compiled: CompiledProject, t: Words): Content {
  const map = pageMapOf(compiled);
  const unreachable = map.pages.filter(({ isUnreachable }) => isUnreachable).map(({ name }) => name);
  const rows = map.arrows.map(({ from, to, links }) => [
    from.page === compiled.init ? 'Every page' : from.name,
    to.page ? to.name : `${to.name} (missing)`,
    lines([...new Set(links.map(describeLink))]),
  ]);
  return [
    html`<p>The panel starts with <b>${compiled.pages[0]?.name ?? 'no page'}</b>. ${unreachable.length > 0 ? `No link leads to ${unreachable.join(', ')}.` : ''}</p>`,
    rows.length === 0
      ? html`<p>No page opens another.</p>`
      : [drawing(map), table([[t('From'), 22], [t('To page'), 22], [t('By')]], rows)],
  ];
}

function drawing({ pages, arrows }: PageMap): Content {
  const [columns, rows] = [
    Math.max(...pages.map(({ column }) => column)) + 1,
    Math.max(...pages.map(({ row }) => row)) + 1,
  ];
  if (columns > LARGEST.columns || rows > LARGEST.rows) return '';
  const [width, height] = [(columns - 1) * CARD.across + CARD.width + 2, (rows - 1) * CARD.down + CARD.height + 2];
  const reached = new Set<MapPage>();
  const ways = arrows.flatMap(({ from, to, isCommon, isLocked }) => {
    if (isCommon || to.column !== from.column + 1 || reached.has(to)) return [];
    reached.add(to);
    const [x, y] = [to.column * CARD.across, to.row * CARD.down + CARD.height / 2];
    const start = `${from.column * CARD.across + CARD.width} ${from.row * CARD.down + CARD.height / 2}`;
    return html`<path d="M${start}h20V${y}H${x}" fill="none" stroke="#5f6775" stroke-dasharray="${isLocked ? '3 3' : 'none'}"/><path d="M${x} ${y}l-7 -3.5v7z" fill="#5f6775"/>`;
  });
  return html`<figure class="map"><svg role="img" aria-label="Map of the pages" viewBox="-1 -1 ${width} ${height}" style="width:${width}px;max-height:200mm">${ways}${pages.map(card)}</svg>
<figcaption>The shortest way to each page. A dashed way is locked. The table lists every link.</figcaption></figure>`;
}

function card({ name, column, row, page }: MapPage): Markup {
  const letters = [...name];
  const label = letters.length > CARD.letters ? `${letters.slice(0, CARD.letters - 1).join('')}…` : name;
  return html`<g transform="translate(${column * CARD.across} ${row * CARD.down})"><rect width="${CARD.width}" height="${CARD.height}" rx="3" fill="${page?.isWindow ? '#fff' : '#eef0f4'}" stroke="#858d9b"/><text x="${CARD.width / 2}" y="17" text-anchor="middle" font-size="11">${label}</text></g>`;
}
