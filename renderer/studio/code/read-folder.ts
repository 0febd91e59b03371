import { useImages } from '../state/images.ts';

/** A file was written. The preview, the problems and a PLC's arming all take that in as they do an edit in another window. */
export function readFolderAgain(): void {
  useImages.getState().store.forgetScripts();
  window.dispatchEvent(new Event('focus'));
}
