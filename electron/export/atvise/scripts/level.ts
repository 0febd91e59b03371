import type { Dynamics } from '#shared/objects/kit/object-type.ts';
import type { Box } from '#shared/paint/geometry.ts';
import { type Code, gfx, js, lines } from './code.ts';
import { attributeOf, boxIn, rectOf, withAttribute } from './markup.ts';
import { type Subject, Untranslatable } from './subject.ts';
import { named } from './variants.ts';

type Level = Extract<Dynamics, { kind: 'level' }>;

const ACROSS = { start: 'x', length: 'width', setStart: 'setX', setLength: 'setWidth' } as const;
const DOWN = { start: 'y', length: 'height', setStart: 'setY', setLength: 'setHeight' } as const;
const axisOf = ({ towards }: Level): typeof ACROSS | typeof DOWN =>
  towards === 'up' || towards === 'down' || towards === 'y' ? DOWN : ACROSS;

export const fillsOutwards = ({ towards }: Level): boolean => towards === 'x' || towards === 'y';

const without = (line: string, names: string): string => line.replace(new RegExp(` (${names})="[^"]*"`, 'g'), '');

/**
 * A vessel is painted as its shape within a rectangle that grows. It becomes that rectangle within the shape, since
 * the instances of an object display may come to share one clip path.
 */
export function withLiquidAsRect(picture: readonly string[]): string[] {
  const all = [...picture];
  for (const [index, line] of picture.entries()) {
    const shape = picture[index + 2] ?? '';
    if (!line.startsWith('<clipPath') || !shape.startsWith('<path') || picture[index + 3] !== '</g>') continue;
    all[index] = line.replace(/<rect.*\/>/, `<path d="${attributeOf(shape, 'd')}"/>`);
    all[index + 2] = rectOf(boxIn(line), shape.slice(shape.indexOf(' fill=') + 1, -2));
  }
  return all;
}

function filling(id: string, box: Box, level: Level): Code {
  const { start, length, setStart, setLength } = axisOf(level);
  const { track, towards } = level;
  if (fillsOutwards(level))
    return lines(
      gfx(
        setStart,
        id,
        js`${track[start]} + ${track[length]} * Math.min(${towards === 'y' ? '1 - level' : 'level'}, 0.5)`,
      ),
      gfx(setLength, id, js`${track[length]} * Math.abs(level - 0.5)`),
    );
  const [isBackwards, end] = [towards === 'up' || towards === 'left', box[start] + box[length]];
  const before = isBackwards ? track[start] + track[length] - end : box[start] - track[start];
  const size =
    Math.abs(box[length] - track[length]) < 1
      ? js`${box[length]} * level`
      : js`Math.min(Math.max(${track[length]} * level - ${before}, 0), ${box[length]})`;
  return lines(isBackwards ? gfx(setStart, id, js`${end} - ${size}`) : [], gfx(setLength, id, size));
}

/**
 * Takes the elements of the full object, and empties them. What the `empty` picture lacks is filled, and what it has in
 * another place is a needle. Gives the calls for a good `level` from 0 to 1, and for none.
 */
export function followLevel(
  elements: string[],
  empty: readonly string[],
  level: Level,
  subject: Subject,
): { readonly good: Code; readonly bad: Code } {
  const { start, length, setStart, setLength } = axisOf(level);
  const still = new Set(empty.map((line) => without(line, 'id')));
  const [good, bad]: [Code[], Code[]] = [[], []];
  for (const [index, line] of [...elements].entries()) {
    const isBackground = attributeOf(line, 'fill') === 'none' && !attributeOf(line, 'stroke');
    if (isBackground || still.has(without(line, 'id'))) continue;
    if (!/^<(rect|image)/.test(line) || attributeOf(line, 'visibility'))
      throw new Untranslatable('more than its level changes with the value');
    const [id, box] = [named(elements, index, subject), boxIn(line)];
    const twin = empty.find((one) => without(one, start) === without(line, `id|${start}`) && !elements.includes(one));
    if (twin) {
      const from = boxIn(twin)[start];
      const way = (box[start] - from) * (fillsOutwards(level) ? 2 : 1);
      good.push(gfx(setStart, id, js`${box[start] - way} ${way < 0 ? '-' : '+'} ${Math.abs(way)} * level`));
      good.push(gfx('setVisible', id, 'true'));
      bad.push(gfx('setVisible', id, 'false'));
    } else {
      good.push(filling(id, box, level));
      bad.push(gfx(setLength, id, 0));
    }
    const own = elements[index] ?? '';
    elements[index] = twin ? withAttribute(own, 'visibility', 'hidden') : withAttribute(own, length, 0);
  }
  return { good: lines(...good), bad: lines(...bad) };
}
