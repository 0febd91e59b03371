import type { ScrollHost, Scrolling } from '../../objects/kit/scrolling.ts';
import { objectAt, takesInput } from './hit-test.ts';
import type { LiveObject } from './live-object.ts';
import type { PageStack, StackChange } from './page-stack.ts';
import type { Popups } from './popup.ts';
import type { Presses } from './presses.ts';
import type { Stage } from './stage.ts';
import type { Writer } from './writer.ts';

interface Parts {
  readonly stage: Stage;
  readonly pages: PageStack;
  readonly presses: Presses;
  readonly popups: Popups;
  readonly writer: Writer;
  focused(): LiveObject | undefined;
}

/** Connects the runtime to the scrolling that the list's type brings along. */
export class ScrollLists {
  /** Nothing until a page with a list has opened. */
  scrolling: Scrolling | undefined;
  /** The write that is being made tells of a list's position. */
  isWriting = false;
  readonly #host: ScrollHost;

  constructor({ stage, pages, presses, popups, writer, focused }: Parts) {
    presses.onCancelAll.add(() => this.scrolling?.cancel());
    this.#host = {
      clock: stage.clock,
      touch: (object: LiveObject) => stage.touch(object),
      objectAt: (point) => objectAt(pages.shown, point, takesInput),
      inUse: () =>
        [focused(), popups.current?.object, ...pages.shown.map(({ root }) => root.opener?.instance)].filter(
          (object) => object !== undefined,
        ),
      cancelPresses: (isMeant) => presses.cancelOn(isMeant),
      currentOf: (list: LiveObject) => writer.currentOf(list),
      write: (list: LiveObject, value) => {
        this.isWriting = true;
        writer.change(list, value);
        this.isWriting = false;
      },
    };
  }

  followStack({ opened, closed }: StackChange): void {
    for (const object of opened.flatMap(({ root }) => root.all())) {
      const { list } = object.node.type;
      if (!list) continue;
      this.scrolling ??= list.start(this.#host);
      this.scrolling.open(object);
    }
    for (const { root } of this.scrolling ? closed : []) for (const object of root.all()) this.scrolling?.close(object);
  }
}
