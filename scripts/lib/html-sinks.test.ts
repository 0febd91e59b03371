import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './checkout.mjs';

/** The ways in which a page turns a string into markup or code. */
const SINK =
  /(inner|outer|InsertAdjacent|Set|parse)HTML|srcdoc|document\.write|createContextualFragment|supportHtml|DOMPurify\.|\beval\(|new Function/i;

test('only the sanitiser of tooltips takes a text for HTML, so no name can run in the studio or the player', () => {
  const folder = join(ROOT, 'renderer');
  const sources = readdirSync(folder, { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  const withSinks = sources.filter((name) => SINK.test(readFileSync(join(folder, name), 'utf8')));
  expect(withSinks).toEqual([join('player', 'formatted-text.ts')]);
});
