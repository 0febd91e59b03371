import { nameKey } from '../../base/name-key.ts';
import type { AddressedAction } from '../../objects/kit/addressed-actions.ts';
import type { LiveObject } from './live-object.ts';
import type { PageStack } from './page-stack.ts';

/** For what goes on after a wait, in which the object's page may have closed. */
export function isStillOperable(pages: PageStack, object: LiveObject): boolean {
  return object.isOperable && pages.holds(object);
}

/** The object that an action is for: top page first, Init last. A locked one is not passed over, since the next was not meant. */
export function addresseeOf({ active }: PageStack, { family, name }: AddressedAction): LiveObject | undefined {
  const candidates = active
    .toReversed()
    .flatMap(({ root }) => root.all())
    .filter((object) => {
      const { type, props } = object.node;
      if (type.name !== family) return false;
      if (name !== undefined) return nameKey(type.nameOf?.(props) ?? '') === nameKey(name);
      return type.isAddressed?.(props, object.values()) ?? true;
    });
  return candidates.find(({ isVisible }) => isVisible) ?? candidates[0];
}
