import { nameKey } from '#shared/base/name-key.ts';
import type { Box } from '#shared/paint/geometry.ts';
import { SET_ACTIVE } from '#shared/runtime/stage/triggers.ts';
import { distinct, plainName } from './names.ts';
import { type Placed, wholePixels } from './rows.ts';
import type { Behaviour } from './scripts/behaviour.ts';
import type { Element } from './svg/element.ts';
import { boxUnder, IDENTITY } from './svg/matrix.ts';

/** An object, with the elements that it is or is a part of. */
export interface Made extends Placed {
  readonly id: string;
  readonly elements: readonly Element[];
}

const short = (number: number): number => Number(number.toFixed(3));

/** As the compiler counts them. */
function addressesOf(objects: readonly Made[]): string[] {
  const counts = new Map<string, number>();
  return objects.map(({ type, id }) => {
    const name = id || type.replace(/^Group=/, '');
    const count = (counts.get(nameKey(name)) ?? 0) + 1;
    counts.set(nameKey(name), count);
    return count > 1 ? `${name}[${count}]` : name;
  });
}

/** An address such as `Rect[3]` would mean another object as soon as one before it goes. */
export function withScriptIds(objects: readonly Made[], behaviour: Behaviour): Made[] {
  const taken = new Set(objects.map(({ id }) => id.toLowerCase()));
  return objects.map((object) => {
    const needsId = object.id === '' && !object.type.startsWith('Group=');
    const named = needsId ? object.elements.findLast((element) => behaviour.isScripted(element)) : undefined;
    return named ? { ...object, id: distinct(`${plainName(named.title)}_part`, taken) } : object;
  });
}

/** Where the element turns about, and how long its units are. */
function placingOf(element: Element, first: Box): object | undefined {
  const [a, b, c, d] = element.matrix;
  const scale = { x: short(Math.hypot(a, b)), y: short(Math.hypot(c, d)) };
  const own = { x: element.number('atv:refpx'), y: element.number('atv:refpy'), width: 0, height: 0 };
  const { x, y } = boxUnder(element.parent?.matrix ?? IDENTITY, own);
  const placing = {
    ...(element.own('atv:refpx') !== undefined && { origin: { x: short(x - first.x), y: short(y - first.y) } }),
    ...((scale.x !== 1 || scale.y !== 1) && { scale }),
  };
  return Object.keys(placing).length > 0 ? placing : undefined;
}

/** The script that remains, after the lines that tell it which objects its IDs have become. */
export function scriptText(source: string, objects: readonly Made[], behaviour: Behaviour): string {
  const byId = new Map<string, { readonly element: Element; readonly box: Box; readonly addresses: string[] }>();
  const addresses = addressesOf(objects);
  for (const [index, { elements, box }] of objects.entries()) {
    for (const element of elements.filter((one) => behaviour.isScripted(one))) {
      const { id } = element;
      const entry = byId.get(id) ?? { element, box: wholePixels(box), addresses: [] };
      entry.addresses.push(addresses[index] ?? '');
      byId.set(id, entry);
    }
  }
  const moves = /\.[gs]et(Scale|Move|Rotation|Width|Height|[XY]\b)/.test(source);
  const lines = [...byId].flatMap(([id, { element, box, addresses: own }]) => {
    const placing = moves ? placingOf(element, box) : undefined;
    const args = [id, own, ...(placing ? [placing] : [])].map((one) => JSON.stringify(one));
    return [
      ...(placing || own.join() !== id ? [`webMI.gfx.alias(${args.join(', ')});`] : []),
      ...(behaviour.startsHidden(element) ? [`webMI.gfx.setVisible(${args[0]}, false);`] : []),
      ...(behaviour.isDisabled(element) ? [`webMI.trigger.fire("${SET_ACTIVE}", false, ${args[0]});`] : []),
    ];
  });
  const head = lines.length > 0 ? `// The display's elements, as they were drawn.\n${lines.join('\n')}\n\n` : '';
  return `${head}${source}\n`;
}
