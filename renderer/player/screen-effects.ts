import type { PageAnimation } from '#shared/objects/kit/page-motion.ts';
import type { Runtime } from '#shared/runtime/runtime.ts';
import type { ScreenCanvas } from './surface/screen-canvas.ts';

/** In milliseconds: the new page may wait for its values before it is painted. */
const UNTIL_PAINTED = 150;

/** Slides the top page in over a copy of what was shown before. Gives the function that cuts it short. */
function slideIn(runtime: Runtime, screen: ScreenCanvas, { from, milliseconds }: PageAnimation): () => void {
  const { canvas } = screen;
  const { width, height } = runtime.compiled.screen;
  const box = runtime.topPage?.root.box ?? { x: 0, y: 0, width, height };
  const [left, top] = [(box.x / width) * 100, (box.y / height) * 100];
  const [right, bottom] = [100 - left - (box.width / width) * 100, 100 - top - (box.height / height) * 100];
  const start = {
    left: `${right - 100}% 0`,
    right: `${100 - left}% 0`,
    top: `0 ${bottom - 100}%`,
    bottom: `0 ${100 - top}%`,
  };
  const clipPath = `inset(${top}% ${right}% ${bottom}% ${left}%)`;
  const before = Object.assign(document.createElement('canvas'), { width: canvas.width, height: canvas.height });
  before.getContext('2d')?.drawImage(canvas, 0, 0);
  Object.assign(before.style, { position: 'absolute', inset: '0', width: '100%', height: '100%', zIndex: '-1' });
  before.ariaHidden = 'true';
  let animation: Animation | undefined;
  runtime.cover.deafen(UNTIL_PAINTED + milliseconds);
  const stopWaiting = screen.onPagesPainted.add(() => {
    stopWaiting();
    runtime.cover.deafen(milliseconds);
    canvas.after(before);
    const frames = { translate: [start[from], '0 0'], clipPath: [clipPath, clipPath] };
    animation = canvas.animate(frames, { duration: milliseconds, easing: 'ease-out' });
    animation.onfinish = () => before.remove();
  });
  return () => {
    stopWaiting();
    animation?.cancel();
    before.remove();
  };
}

/** Shows page animations and the screen saver, until the returned function is called. */
export function connectEffects(runtime: Runtime, screen: ScreenCanvas): () => void {
  let endSlide: (() => void) | undefined;
  let endSaver: (() => void) | undefined;
  let shown = '';
  const followSaver = (): void => {
    const { saver } = runtime.cover;
    const wanted = JSON.stringify(saver) ?? '';
    if (wanted === shown) return;
    shown = wanted;
    endSaver?.();
    if (!saver) return;
    import('./saver-view.ts').then(
      ({ showSaver }) => {
        if (shown !== wanted) return;
        endSaver?.();
        endSaver = showSaver(screen, saver);
      },
      // Without the server it cannot be loaded, and the operator must still see that a touch only wakes.
      () => {
        if (shown !== wanted) return;
        screen.canvas.style.filter = `brightness(${saver.brightness})`;
        endSaver = () => screen.canvas.style.removeProperty('filter');
      },
    );
  };
  const stops = [
    runtime.cover.onChange.add(followSaver),
    runtime.onAnimation.add((animation) => {
      endSlide?.();
      if (!matchMedia('(prefers-reduced-motion: reduce)').matches) endSlide = slideIn(runtime, screen, animation);
    }),
  ];
  followSaver();
  return () => {
    shown = '';
    for (const stop of [...stops, endSlide, endSaver]) stop?.();
  };
}
