import { menuBoxOf } from '#shared/runtime/stage/indication.ts';
import type { LiveObject } from '#shared/runtime/stage/live-object.ts';
import { element } from '../surface/dom.ts';

const RUN_LENGTH = 64;

/** Inputs and menu symbols are stacked above all else on their page, which they could not be from within a run. */
function onlyShows({ input, children, node, box }: LiveObject): boolean {
  return !input && children.length === 0 && !menuBoxOf(node.props, box);
}

/** Wraps neighbours among many objects in runs. For a new text the browser then walks one run, not the whole page. */
export function appendInRuns(
  parent: HTMLElement,
  objects: readonly LiveObject[],
  elementFor: (object: LiveObject) => HTMLElement,
): void {
  let run: HTMLElement | undefined;
  for (const object of objects) {
    if (objects.length <= RUN_LENGTH || !onlyShows(object)) run = undefined;
    else if (!run || run.childElementCount === RUN_LENGTH) run = parent.appendChild(element('div', 'player-run'));
    (run ?? parent).append(elementFor(object));
  }
}
