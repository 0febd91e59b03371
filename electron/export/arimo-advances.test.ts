import { createCanvas } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { CODE_RANGES } from '#shared/checks/arimo-advances.ts';
import { arimoFamilies, withBundledCharacters } from '../screen/bundled-font.ts';

function tableOf(bold) {
  const font = { family: 'Arial', size: 1000, bold, italic: false };
  const context = createCanvas(1, 1).getContext('2d');
  context.font = `${bold ? 'bold ' : ''}1000px ${arimoFamilies(font)}`;
  const widths = CODE_RANGES.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, at) => {
      const character = String.fromCodePoint(first + at);
      const isBundled = withBundledCharacters(character, font) === character;
      return isBundled ? Math.round(context.measureText(character).width) : 600;
    }),
  );
  return `${widths.join(' ')} `.replace(/(.{1,118}) /g, '$1\n');
}

test('the table that the checks measure text with is that of the bundled font', async () => {
  const ranges = CODE_RANGES.map((range) => `  [${range.map((code) => `0x${code.toString(16)}`).join(', ')}],\n`).join(
    '',
  );
  await expect(`// Made from the bundled font by: npx vitest run arimo-advances --update

/** First and last code point. */
export const CODE_RANGES: readonly (readonly [number, number])[] = [
${ranges}];

/** For each of those characters, in thousandths of the font's size. */
export const ADVANCES = {
  regular: \`
${tableOf(false)}\`,
  bold: \`
${tableOf(true)}\`,
};
`).toMatchFileSnapshot('../../shared/checks/arimo-advances.ts');
});
