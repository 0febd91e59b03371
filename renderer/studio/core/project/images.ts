import { Listeners } from '#shared/base/listeners.ts';
import type { UnusableFile } from '#shared/compile/compile.ts';
import type { TextFiles } from '#shared/runtime/stage/appearance.ts';
import { onFontsLoaded } from '../../../player/surface/fonts.ts';
import { ImageStore } from '../../../player/surface/image-store.ts';
import { callHost } from '../host/host.ts';
import type { Session } from './session.ts';
import { definePart, defineStore } from './session.ts';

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

export const useImages = defineStore<Images>(() => ({
  store: new ImageStore(undefined),
  revision: 0,
  textFiles: undefined,
  available: [],
  missing: [],
}));

/** A script that the preview runs was edited on disk. */
export const onScriptEdit = definePart(() => new Listeners());

/** Keeps `useImages` true to the open project and its folder. */
export function followImages(session: Session): void {
  const repaint = (): void => useImages.of(session).setState(({ revision }) => ({ revision: revision + 1 }));
  const renewStore = (): void => {
    const { handle } = session.state.file;
    const store = new ImageStore(handle && `/files/${handle}/`);
    store.onChange(repaint);
    store.onEdit.add(() => onScriptEdit(session).emit());
    const renewTexts = (): void => useImages.of(session).setState({ textFiles: (name) => store.textFile(name) });
    store.onTextFile(() => useImages.of(session).getState().store === store && renewTexts());
    useImages.of(session).setState({ store });
    renewTexts();
    repaint();
  };
  const namesNow = (): string[] => session.state.settled.images.map(({ name }) => name);
  let asked = '';
  const stamps = new Map<string, string>();
  const survey = async (): Promise<void> => {
    const { handle } = session.state.file;
    const names = namesNow();
    const question = JSON.stringify([handle, names]);
    asked = question;
    const found =
      handle === undefined
        ? { available: [], missing: names.map((name) => ({ name })), stamps: {} }
        : await callHost('images', { handle, names }).catch(() => undefined);
    if (!found || asked !== question) return;
    const appeared = useImages
      .of(session)
      .getState()
      .missing.some(({ name }) => names.includes(name) && !found.missing.some((file) => file.name === name));
    const newStamps = Object.entries(found.stamps);
    const isRewritten = newStamps.some(([name, stamp]) => (stamps.get(name) ?? stamp) !== stamp);
    for (const [name, stamp] of newStamps) stamps.set(name, stamp);
    useImages.of(session).setState({ available: found.available, missing: found.missing });
    if (appeared) renewStore();
    if (isRewritten) useImages.of(session).getState().store.forgetImages();
  };

  session.own(onFontsLoaded(repaint));
  // Images are drawn, or copied into the folder, in another window.
  window.addEventListener('focus', survey, { signal: session.signal });
  session.subscribe(({ file, settled }, previous) => {
    const moved = file.handle !== previous.file.handle || file.path !== previous.file.path;
    if (moved) renewStore();
    if (moved || (settled !== previous.settled && JSON.stringify([file.handle, namesNow()]) !== asked)) void survey();
  });
  renewStore();
  void survey();
}

/** A file was written. The preview, the problems and a PLC's arming all take that in as they do an edit in another window. */
export function readFolderAgain(session: Session): void {
  useImages.of(session).getState().store.forgetScripts();
  window.dispatchEvent(new Event('focus'));
}
