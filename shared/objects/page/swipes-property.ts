import * as messages from '../../base/messages.ts';
import { type Action, type ActionList, parseActions, splitActions } from '../kit/actions.ts';
import { GESTURE, SWIPES } from '../kit/page-motion.ts';
import type { Property } from '../kit/property.ts';

export const swipes: Property<ActionList> = {
  label: 'On swipe',
  column: 'Action',
  category: 'Actions',
  help: 'Such as gesture:swipe:left:#Page=next,gesture:swipe:right:#PagePrev. There are also up and down.',
  editor: { kind: 'actions', isText: true },
  read(text, context) {
    const lists = new Map<string, Action[]>(SWIPES.map((swipe) => [swipe, []]));
    for (const entry of splitActions(text)) {
      // What follows with & belongs to the swipe before it.
      let list: Action[] | undefined;
      for (const typed of entry) {
        const [gesture = '', swipe = ''] = GESTURE.exec(typed) ?? [];
        if (/^gesture/i.test(typed)) list = lists.get(swipe.toLowerCase());
        const action = typed.slice(gesture.length);
        // A page has no variable of its own to write.
        if (list && action !== '' && !/^setvar\s*($|[=+-])/i.test(action))
          list.push(...parseActions(action, context).flat());
        else context.warn(messages.badGesture({ text: typed }));
      }
    }
    return [...lists.values()].some((list) => list.length > 0) ? [...lists.values()] : [];
  },
};
