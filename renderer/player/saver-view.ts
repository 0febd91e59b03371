import type { SaverSettings } from '#shared/objects/kit/object-type.ts';
import { familyList } from '#shared/paint/font.ts';
import { isImageName } from '#shared/paint/painter.ts';
import { element } from './surface/dom.ts';
import type { ScreenCanvas } from './surface/screen-canvas.ts';

const WANDERING_STEPS = 20;

/** Lays the screen saver over the screen, until the returned function is called. Touches go through to the runtime. */
export function showSaver(screen: ScreenCanvas, saver: SaverSettings & { readonly entry: string }): () => void {
  const { entry, font, moves } = saver;
  const shown = element('div', '', isImageName(entry) ? '' : entry);
  // A page cannot reach the backlight.
  const dimmer = element('div', '');
  const cover = element('div', 'player-saver', shown, dimmer);
  const whole = { position: 'absolute', inset: '0' };
  Object.assign(cover.style, whole, { zIndex: '9', pointerEvents: 'none', background: entry && saver.backcolor });
  Object.assign(dimmer.style, whole, { background: '#000', opacity: String(1 - saver.brightness) });
  Object.assign(shown.style, {
    position: 'absolute',
    width: 'max-content',
    whiteSpace: 'pre',
    textAlign: 'center',
    color: saver.color,
    font: `${font.italic ? 'italic' : ''} ${font.bold ? 'bold' : ''} ${font.size}px ${familyList(font)}`,
    zoom: 'var(--scale)',
  });
  const showImage = (): void => {
    const image = isImageName(entry) ? screen.images.source(entry) : 'missing';
    if (typeof image !== 'string') shown.replaceChildren(image.cloneNode());
  };
  let step = 0;
  const place = (): void => {
    const along = (step++ % (WANDERING_STEPS + 1)) / WANDERING_STEPS;
    const [x, y] = moves ? [along * 100, along * 100] : [Math.random() * 100, Math.random() * 100];
    Object.assign(shown.style, { left: `${x}%`, top: `${y}%`, translate: `-${x}% -${y}%` });
  };
  const stopImages = screen.images.onChange(showImage);
  const timer = setInterval(place, moves ? 1000 : 2000);
  showImage();
  place();
  screen.element.append(cover);
  return () => {
    stopImages();
    clearInterval(timer);
    cover.remove();
  };
}
