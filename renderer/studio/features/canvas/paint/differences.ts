import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { idOf } from '../../board/board.ts';
import { sameBox } from '../../board/boxes.ts';

function isPlain(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && (value.constructor === Object || Array.isArray(value));
}

/** Arrays and plain objects are compared by what they hold. Anything else must be the very same. */
function sameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (!isPlain(a) || !isPlain(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && sameData(a[key], b[key]));
}

/** Whether the two paint the same, apart from what they hold. */
function sameFace(a: Shown, b: Shown): boolean {
  return (
    a.node.type === b.node.type &&
    sameBox(a.box, b.box) &&
    a.visible === b.visible &&
    a.dormant === b.dormant &&
    a.hatched === b.hatched &&
    a.locked === b.locked &&
    sameData(a.mark, b.mark) &&
    sameData(a.menu, b.menu) &&
    sameData(a.look, b.look)
  );
}

export function samePicture(a: Shown, b: Shown | undefined): boolean {
  if (a === b) return true;
  if (!b || !sameFace(a, b) || a.children.length !== b.children.length) return false;
  return a.children.every((child, index) => samePicture(child, b.children[index]));
}

/** The objects of either list under which the picture differs: those that came, went, changed or were restacked. */
export function differences(before: readonly Shown[], after: readonly Shown[]): Shown[] {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return differencesById(before.slice(head, before.length - tail), after.slice(head, after.length - tail));
}

function differencesById(before: readonly Shown[], after: readonly Shown[]): Shown[] {
  const places = new Map(before.map((object, place) => [idOf(object), place]));
  const stays = new Uint8Array(before.length);
  let highest = -1;
  const came = after.filter((object) => {
    const place = places.get(idOf(object)) ?? -1;
    if (place <= highest || !samePicture(object, before[place])) return true;
    stays[place] = 1;
    highest = place;
    return false;
  });
  return came.concat(before.filter((_, place) => !stays[place]));
}
