import { create } from 'zustand';
import type { UnusableFile } from '#shared/compile/compile.ts';
import type { TextFiles } from '#shared/runtime/appearance.ts';
import { onFontsLoaded } from '../../player/fonts.ts';
import { ImageStore } from '../../player/image-store.ts';
import { disarm } from '../link/switching.ts';
import { callHost } from './host.ts';
import { useStudio } from './studio.ts';

interface Images {
  readonly store: ImageStore;
  /** Rises when an image or font has arrived, so that whatever paints screens paints again. */
  readonly revision: number;
  /** Another function whenever a text file has arrived, so that what was laid out with it is laid out again. */
  readonly textFiles: TextFiles | undefined;
  /** The images in the project's folder. */
  readonly available: readonly string[];
  /** Those that the project names, text files too, and that cannot be shown. */
  readonly missing: readonly UnusableFile[];
}

export const useImages = create<Images>(() => ({
  store: new ImageStore(undefined),
  revision: 0,
  textFiles: undefined,
  available: [],
  missing: [],
}));

/** Keeps `useImages` true to the open project and its folder. */
export function followImages(): void {
  const repaint = (): void => useImages.setState(({ revision }) => ({ revision: revision + 1 }));
  const renewStore = (): void => {
    const { handle } = useStudio.getState().file;
    const store = new ImageStore(handle && `/files/${handle}/`);
    store.onChange(repaint);
    // An edited script is an edit of the project, and must not reach a machine untried.
    store.onEdit.add(disarm);
    const renewTexts = (): void => useImages.setState({ textFiles: (name) => store.textFile(name) });
    store.onTextFile(() => useImages.getState().store === store && renewTexts());
    useImages.setState({ store });
    renewTexts();
    repaint();
  };
  const namesNow = (): string[] => useStudio.getState().compiled.images.map(({ name }) => name);
  let asked = '';
  const stamps = new Map<string, string>();
  const survey = async (): Promise<void> => {
    const { handle } = useStudio.getState().file;
    const names = namesNow();
    const question = JSON.stringify([handle, names]);
    asked = question;
    const found =
      handle === undefined
        ? { available: [], missing: names.map((name) => ({ name })), stamps: {} }
        : await callHost('images', { handle, names }).catch(() => undefined);
    if (!found || asked !== question) return;
    const appeared = useImages
      .getState()
      .missing.some(({ name }) => names.includes(name) && !found.missing.some((file) => file.name === name));
    const newStamps = Object.entries(found.stamps);
    const isRewritten = newStamps.some(([name, stamp]) => (stamps.get(name) ?? stamp) !== stamp);
    for (const [name, stamp] of newStamps) stamps.set(name, stamp);
    useImages.setState({ available: found.available, missing: found.missing });
    if (appeared) renewStore();
    if (isRewritten) useImages.getState().store.forgetImages();
  };

  onFontsLoaded(repaint);
  // Images are drawn, or copied into the folder, in another window.
  window.addEventListener('focus', survey);
  useStudio.subscribe(({ file, compiled }, previous) => {
    const moved = file.handle !== previous.file.handle || file.path !== previous.file.path;
    if (moved) renewStore();
    if (moved || (compiled !== previous.compiled && JSON.stringify([file.handle, namesNow()]) !== asked)) void survey();
  });
}
