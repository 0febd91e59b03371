import type { RowId } from '#shared/project/document.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { awake } from '#shared/runtime/stage/design-view.ts';
import { idOf } from '../../board/board.ts';

const known = new WeakMap<readonly Shown[], { selection: readonly RowId[]; objects: readonly Shown[] }>();

/** What is being edited is drawn in full. The very same list, unless a dormant object is selected. */
export function withSelectedAwake(objects: readonly Shown[], selection: readonly RowId[]): readonly Shown[] {
  const before = known.get(objects);
  if (before?.selection === selection) return before.objects;
  const selected = new Set(selection);
  const wakes = (object: Shown): boolean => object.dormant === true && selected.has(idOf(object));
  const after = objects.some(wakes) ? objects.map((object) => (wakes(object) ? awake(object) : object)) : objects;
  known.set(objects, { selection, objects: after });
  return after;
}
