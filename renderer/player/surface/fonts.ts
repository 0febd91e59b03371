import '@fontsource/arimo/400.css';
import '@fontsource/arimo/400-italic.css';
import '@fontsource/arimo/700.css';
import '@fontsource/arimo/700-italic.css';

/**
 * A canvas paints with a fallback font while the real one loads, and is not repainted by the browser. Calls back each
 * time a part of the font has arrived. Returns the function that stops listening.
 */
export function onFontsLoaded(listener: () => void): () => void {
  document.fonts.addEventListener('loadingdone', listener);
  return () => document.fonts.removeEventListener('loadingdone', listener);
}

/** Loads the faces that nearly every screen uses, so that the first frame is already right. */
export async function loadUsualFonts(): Promise<void> {
  await Promise.allSettled(['12px Arimo', 'bold 12px Arimo'].map((font) => document.fonts.load(font)));
}
