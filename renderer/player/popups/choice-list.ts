import type { Popup } from '#shared/runtime/stage/popup.ts';
import { clamp } from '#shared/text/numbers.ts';
import { nameOf } from '../accessibility/describe.ts';
import { element } from '../surface/dom.ts';
import type { PopupView } from './popup-view.ts';

const STEPS: Readonly<Record<string, number>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 5,
  PageUp: -5,
  End: Infinity,
  Home: -Infinity,
};

/** The list of a drop-down, at least `width` wide. Moving through it writes nothing. */
export function createChoiceList(
  { object, entries, selected, choose }: Extract<Popup, { kind: 'choice' }>,
  width: number,
): PopupView {
  const list = element('div', 'player-popup player-choices');
  Object.assign(list, { role: 'listbox', ariaLabel: nameOf(object), tabIndex: -1 });
  list.style.setProperty('--object-width', `${width}px`);
  const { maxLines, lineHeight } = object.node.props;
  if (maxLines) list.style.setProperty('--lines', String(maxLines));
  // The project's pixels grow with the screen.
  if (lineHeight) list.style.setProperty('--line-height', `${(lineHeight * width) / object.box.width}px`);
  const options = entries.map((text, index) => {
    const option = element('div', 'player-choice', text);
    Object.assign(option, { role: 'option', ariaSelected: String(index === selected), tabIndex: -1 });
    option.addEventListener('click', () => choose(index));
    return list.appendChild(option);
  });

  let active = 0;
  const moveTo = (index: number, block: ScrollLogicalPosition = 'nearest'): void => {
    active = clamp(index, 0, options.length - 1);
    const option = options[active];
    (option ?? list).focus({ preventScroll: true });
    if (option && block === 'center') list.scrollTop = option.offsetTop - (list.clientHeight - option.offsetHeight) / 2;
    else option?.scrollIntoView({ block });
  };
  const nextStartingWith = (letter: string): number => {
    const starts = entries.map((text) => text.trim().toLowerCase().startsWith(letter.toLowerCase()));
    return [starts.indexOf(true, active + 1), starts.indexOf(true)].find((index) => index >= 0) ?? active;
  };
  list.addEventListener('keydown', (event) => {
    const { key } = event;
    const step = STEPS[key];
    if (event.ctrlKey || event.metaKey) return;
    if (step !== undefined) moveTo(active + step);
    else if (key === 'Enter' || key === ' ') {
      if (!event.repeat) choose(active);
    } else if (key.length === 1) moveTo(nextStartingWith(key));
    else return;
    event.preventDefault();
  });
  return { element: list, isAnchored: true, focus: () => moveTo(selected ?? 0, 'center') };
}
