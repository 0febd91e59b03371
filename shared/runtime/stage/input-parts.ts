import type { Levels } from './levels.ts';
import type { Operations } from './operations.ts';
import type { PageStack } from './page-stack.ts';
import type { Popups } from './popup.ts';
import type { Presses } from './presses.ts';
import type { ScreenCover } from './screen-cover.ts';
import type { ScrollLists } from './scroll-lists.ts';
import type { Stage } from './stage.ts';
import type { Swipes } from './swipes.ts';

/** What the pointers and the keyboard work with. */
export interface InputParts {
  readonly stage: Stage;
  readonly pages: PageStack;
  readonly lists: ScrollLists;
  readonly presses: Presses;
  readonly operations: Operations;
  readonly popups: Popups;
  readonly levels: Levels;
  readonly cover: ScreenCover;
  readonly swipes: Swipes;
}
