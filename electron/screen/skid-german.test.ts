import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SvgPainter } from '#shared/paint/svg-painter.ts';
import { run } from './testing/run.ts';

/** German has these too. */
const SHARED_WORDS = ['Alarm', 'Express', 'Maximum', 'Standard', 'cm', 'in', 'min'];

test('no English word is left on a German page or faceplate of the skid', async () => {
  const { runtime, link } = await run(readFileSync('resources/examples/cip-skid.pw', 'utf8').replace('[Project]', ''));
  const below = (object) => [object, ...object.children.flatMap(below)];
  async function wordsIn(language) {
    const painter = new SvgPainter(() => undefined);
    const paint = async () => {
      await link.settle();
      runtime.damage.refresh();
      runtime.paint(painter, { x: 0, y: 0, ...runtime.compiled.screen });
    };
    runtime.setLanguage(language);
    for (const { name } of runtime.compiled.pages) {
      runtime.pages.start(name);
      await paint();
      const instances = below(runtime.topPage.root).filter(({ node }) => node.faceplates?.length);
      for (const instance of new Map(instances.map((one) => [one.node.faceplates[0].address, one])).values()) {
        expect(runtime.pages.openFaceplate(instance.children[0], instance.node.faceplates[0].address)).toBe(true);
        await paint();
      }
    }
    return new Set(
      painter
        .markup()
        .replace(/<[^>]*>|&\w+;/g, ' ')
        .match(/\p{L}*\p{Ll}{2,}/gu),
    );
  }
  const [english, german] = [await wordsIn('en'), await wordsIn('de')];
  expect(english.size).toBeGreaterThan(100);
  expect([...german].filter((word) => english.has(word)).sort()).toEqual(SHARED_WORDS);
});
