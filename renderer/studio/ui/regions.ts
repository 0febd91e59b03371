import { isOverlayOpen } from './focus.ts';

const REGIONS =
  '.workbench > header, .editor-pane, .editor-area + .manual, .dv-groupview:not(:has(.editor-pane)), .status-bar';
const CONTENT = '.dv-content-container, .editor-canvas';
const TAB_STOPS = ':is(button, input, textarea, a[href], [tabindex]):not(:disabled, [tabindex="-1"])';

const lastFocused = new WeakMap<Element, HTMLElement>();

function isShown(element: HTMLElement): boolean {
  return element.checkVisibility({ visibilityProperty: true });
}

/** Where it was last, else on the main thing in the region: its list, canvas or editor, or its first control. */
export function focusRegion(region: HTMLElement | null | undefined): void {
  if (!region) return;
  const content = region.querySelector(CONTENT) ?? region;
  const last = lastFocused.get(region);
  const candidates = [
    ...(last && content.contains(last) ? [last] : []),
    ...content.querySelectorAll<HTMLElement>('[tabindex="0"]'),
    ...content.querySelectorAll<HTMLElement>(TAB_STOPS),
    ...region.querySelectorAll<HTMLElement>('[role=tab][aria-selected=true]'),
  ];
  candidates.some((element) => {
    element.focus();
    return element.contains(document.activeElement);
  });
}

export function focusEditor(): void {
  focusRegion(document.querySelector<HTMLElement>('.editor-pane'));
}

export function stepRegion(step: 1 | -1): void {
  const regions = [...document.querySelectorAll<HTMLElement>(REGIONS)].filter(isShown);
  const index = regions.findIndex((region) => region.contains(document.activeElement));
  if (index < 0) focusEditor();
  else focusRegion(regions.at((index + step) % regions.length));
}

export function focusMenuBar(): void {
  document.querySelector<HTMLElement>('.menu-title')?.focus();
}

/** Notes where each region has the focus, and lets a tap on Alt reach the menu bar. */
export function followFocus(): void {
  window.addEventListener('focusin', ({ target }) => {
    const region = target instanceof HTMLElement && target.closest(REGIONS);
    if (region) lastFocused.set(region, target);
  });

  let isTap = false;
  const listen = { capture: true, passive: true };
  // Alt also modifies drags, and switches windows.
  for (const type of ['pointerdown', 'pointerup', 'pointermove', 'wheel', 'blur'])
    window.addEventListener(type, () => (isTap = false), listen);
  window.addEventListener(
    'keydown',
    ({ key, ctrlKey, shiftKey, metaKey, repeat }) => {
      isTap = key === 'Alt' && !(ctrlKey || shiftKey || metaKey || repeat || document.body.matches(':active'));
    },
    listen,
  );
  window.addEventListener('keyup', (event) => {
    if (isTap && event.key === 'Alt' && !isOverlayOpen() && document.querySelector('.menu-bar')) {
      event.preventDefault();
      focusMenuBar();
    }
    isTap = false;
  });
}
