import { addImages, setImages, showsImages } from '#shared/edit/shown-text.ts';
import { droppedImageFault, NO_IMAGE_FOLDER } from '#shared/host/image-api.ts';
import type { Box, Point, Size } from '#shared/paint/geometry.ts';
import { isSvgName } from '#shared/paint/painter.ts';
import type { Shown } from '#shared/runtime/appearance.ts';
import { messageOf } from '../commands/run.ts';
import { callHost } from '../state/host.ts';
import { notify } from '../state/messages.ts';
import { useStudio } from '../state/studio.ts';
import { transact } from '../state/transactions.ts';
import { type Board, boardOf, idOf } from './board.ts';
import { snap } from './boxes.ts';
import { pagePointAt } from './canvas-element.ts';
import { snapStep, useCanvas } from './canvas-state.ts';
import { labelFor, rowOf } from './edits.ts';
import { broughtInside } from './placing.ts';
import { dropTargetAt } from './tools/hit.ts';

export function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split('base64,')[1] ?? '');
    reader.onerror = () => reject(new Error(`${file.name} cannot be read.`));
    reader.readAsDataURL(file);
  });
}

/** A bitmap is drawn at its own size. A drawing that is too large is scaled down to the frame. */
async function sizeOf(handle: string, name: string, frame: Size): Promise<Size> {
  const image = new Image();
  image.src = `/files/${handle}/${encodeURIComponent(name)}`;
  await image.decode();
  const { naturalWidth: width, naturalHeight: height } = image;
  const scale = isSvgName(name) ? Math.min(1, frame.width / width, frame.height / height) : 1;
  return { width: Math.round(width * scale), height: Math.round(height * scale) };
}

async function placed(
  board: Board,
  handle: string,
  names: readonly string[],
  at: Point,
): Promise<{ name: string; box: Box }[]> {
  const step = snapStep();
  const images: { name: string; box: Box }[] = [];
  for (const name of names) {
    const size = await sizeOf(handle, name, board.frame);
    const last = images.at(-1)?.box;
    const corner = { x: snap(at.x - size.width / 2, step), y: snap(at.y - size.height / 2, step) };
    const box = last
      ? { ...last, ...size, x: last.x + last.width }
      : broughtInside({ ...size, ...corner }, board.frame);
    images.push({ name, box });
  }
  return images;
}

/** Copies the files into the project's folder. They go onto the object, or else become new ones around the point. */
export async function addImageFiles(files: readonly File[], at?: Point, target?: Shown): Promise<void> {
  const [board, { file, opened }] = [boardOf(), useStudio.getState()];
  const [row, { handle }] = [target && rowOf(target), file];
  if (!board || files.length === 0) return;
  try {
    const fault = files.map(({ name, size }) => droppedImageFault(name, size)).find(Boolean);
    if (fault || handle === undefined) throw new Error(fault ?? NO_IMAGE_FOLDER);
    const names: string[] = [];
    for (const image of files)
      names.push((await callHost('addImage', { handle, name: image.name, base64: await base64Of(image) })).name);
    const images = row
      ? []
      : await placed(board, handle, names, at ?? { x: board.frame.width / 2, y: board.frame.height / 2 });
    if (useStudio.getState().opened !== opened) return;
    await (row && target
      ? transact(labelFor('Set the image of', [target]), (project) => ({
          ...setImages(project, row, names),
          created: [row.row.id],
        }))
      : transact(`Add ${names.join(', ')}`, (project) => addImages(project, board.id, images)));
    if (names.some((name, index) => name !== files[index]?.name))
      notify('info', `In the project's folder that is ${names.join(', ')}.`);
  } catch (error) {
    notify('error', messageOf(error));
  }
}

function takesImage(object: Shown | undefined): Shown | undefined {
  const row = object && rowOf(object);
  return row && showsImages(row) ? object : undefined;
}

/** The way in without dragging. A single selected object that shows images gets them. */
export function chooseImageFiles(selected: readonly Shown[]): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, accept: 'image/*' });
  const target = selected.length === 1 ? takesImage(selected[0]) : undefined;
  input.onchange = () => addImageFiles([...(input.files ?? [])], undefined, target);
  input.click();
}

export function listenToDrops(element: HTMLElement, signal: AbortSignal): void {
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = 'copy';
    const point = event.type === 'dragleave' ? undefined : pagePointAt({ x: event.clientX, y: event.clientY });
    const target = point && !event.altKey ? takesImage(dropTargetAt(point)) : undefined;
    useCanvas.setState({ hovered: target && event.type !== 'drop' ? idOf(target) : undefined });
    if (event.type !== 'drop') return;
    element.focus();
    void addImageFiles([...event.dataTransfer.files], point, target);
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const) element.addEventListener(type, onDrag, { signal });
}
