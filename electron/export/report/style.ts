import { embeddedArimo } from '../../screen/bundled-font.ts';
import { Markup } from './html.ts';

/** The pictures are laid out for Arimo's widths, so the font travels with them. */
export function fontsFor(text: string): Markup {
  const slants = text.includes('font-style="italic"') ? [false, true] : [false];
  return new Markup(
    slants.flatMap((italic) => [false, true].map((bold) => embeddedArimo(text, { bold, italic }))).join(''),
  );
}

/** A4, and the same sheet on a screen. `title` goes into the footer of every printed page. */
export function styleOf(title: string): Markup {
  const escaped = title.replace(/[^\w ]/gu, (character) => `\\${character.codePointAt(0)?.toString(16)} `);
  return new Markup(`
@page { size: A4; margin: 16mm 16mm 18mm;
  @bottom-left { content: "${escaped}"; font: 8pt Arimo, sans-serif; color: #5f6775; }
  @bottom-right { content: counter(page) " / " counter(pages); font: 8pt Arimo, sans-serif; color: #5f6775; } }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { margin: 0; font: 9pt/1.4 Arimo, Arial, "Liberation Sans", sans-serif; color: #1b1f27; overflow-wrap: anywhere; }
@media screen { html { background: #eceef1; } body { max-width: 210mm; margin: 8mm auto; padding: 16mm; background: #fff; } }
h1 { margin: 2mm 0 10mm; font-size: 28pt; line-height: 1.15; }
h2 { margin: 10mm 0 3mm; padding-bottom: 1.5mm; border-bottom: 1.5pt solid #334155; font-size: 15pt; }
h3 { margin: 6mm 0 2mm; font-size: 11pt; }
h2, h3, h2 + p, h3 + p { break-after: avoid; }
p { margin: 0 0 3mm; }
a { color: inherit; text-decoration: none; }
.muted, figcaption { color: #5f6775; font-weight: normal; }
.cover { padding-top: 28mm; break-after: page; }
.kind { font-size: 12pt; letter-spacing: .08em; text-transform: uppercase; color: #5f6775; }
.cover dl { display: grid; grid-template-columns: 38mm 1fr; margin: 0 0 12mm; font-size: 10pt; }
.cover dt { padding: 1mm 0; color: #5f6775; }
.cover dd { margin: 0; padding: 1mm 0; }
.blanks dt { padding-top: 6mm; }
.blanks dd { border-bottom: .5pt solid #858d9b; }
.signatures td { height: 20mm; border: .5pt solid #858d9b; vertical-align: middle; }
.signatures { margin-top: 8mm; break-inside: avoid; }
#tests { break-before: page; }
.failed { color: #b3261e; font-weight: bold; }
.facts { display: grid; grid-template-columns: 38mm 1fr; margin: 0 0 3mm; break-after: avoid; }
.facts dt { color: #5f6775; }
.facts dd { margin: 0; }
.box { display: inline-block; width: 3.2mm; height: 3.2mm; margin-right: 1.5mm; border: .75pt solid #334155; vertical-align: -.5mm; }
.choice { margin-right: 8mm; white-space: nowrap; }
.legend { font-size: 8pt; break-after: avoid; }
.legend .choice { margin-right: 4mm; }
nav ol { margin: 0; padding: 0; list-style: none; font-size: 11pt; line-height: 2; }
nav ol ol { margin: 0 0 2mm 6mm; columns: 3; font-size: 9pt; line-height: 1.6; }
figure { margin: 0 0 5mm; break-inside: avoid; }
figure > svg { display: block; max-width: 100%; height: auto; outline: .5pt solid #c8ccd4; }
figure.map > svg { outline: none; }
figcaption { display: flex; margin-top: 2.5mm; }
figcaption .remarks { flex: 1; border-bottom: .5pt solid #c8ccd4; }
table { width: 100%; margin-bottom: 4mm; border-collapse: collapse; table-layout: fixed; font-size: 8pt; }
th, td { padding: 1.1mm 1.6mm; border-bottom: .5pt solid #d8dbe1; text-align: left; vertical-align: top; }
th { background: #eef0f4; }
tr { break-inside: avoid; }
.swatch { display: inline-block; width: 2.6mm; height: 2.6mm; margin-right: 1.5mm; outline: .5pt solid #858d9b; }
.matrix :is(th, td):nth-child(n + 4) { text-align: center; }
`);
}
