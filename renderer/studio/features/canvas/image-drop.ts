import { addImages, setImages, showsImages } from '#shared/edit/shown-text.ts';
import { droppedImageFault, NO_IMAGE_FOLDER } from '#shared/host/image-api.ts';
import type { Box, Point, Size } from '#shared/paint/geometry.ts';
import { isSvgName } from '#shared/paint/painter.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { base64Of } from '../../core/host/base64.ts';
import { callHost } from '../../core/host/host.ts';
import { notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { messageOf } from '../../ui/message-of.ts';
import { type Board, boardOf, idOf } from '../board/board.ts';
import { snap } from '../board/boxes.ts';
import { pagePointAt } from '../board/canvas-element.ts';
import { snapStep, useCanvas } from '../board/canvas-state.ts';
import { labelFor, rowOf } from '../board/edits.ts';
import { broughtInside } from '../board/placing.ts';
import { dropTargetAt } from './tools/hit.ts';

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
export async function addImageFiles(
  session: Session,
  files: readonly File[],
  at?: Point,
  target?: Shown,
): Promise<void> {
  const [board, { file }] = [boardOf(session), session.state];
  const [row, { handle }] = [target && rowOf(session, target), file];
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
    if (session.isDisposed) return;
    await (row && target
      ? transact(session, labelFor('Set the image of', [target]), (project) => ({
          ...setImages(project, row, names),
          created: [row.row.id],
        }))
      : transact(session, `Add ${names.join(', ')}`, (project) => addImages(project, board.id, images)));
    if (names.some((name, index) => name !== files[index]?.name))
      notify('info', `In the project's folder that is ${names.join(', ')}.`);
  } catch (error) {
    notify('error', messageOf(error));
  }
}

function takesImage(session: Session, object: Shown | undefined): Shown | undefined {
  const row = object && rowOf(session, object);
  return row && showsImages(row) ? object : undefined;
}

/** The way in without dragging. A single selected object that shows images gets them. */
export function chooseImageFiles(session: Session, selected: readonly Shown[]): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, accept: 'image/*' });
  const target = selected.length === 1 ? takesImage(session, selected[0]) : undefined;
  input.onchange = () => addImageFiles(session, [...(input.files ?? [])], undefined, target);
  input.click();
}

export function listenToDrops(session: Session, element: HTMLElement, signal: AbortSignal): void {
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = 'copy';
    const point = event.type === 'dragleave' ? undefined : pagePointAt(session, { x: event.clientX, y: event.clientY });
    const target = point && !event.altKey ? takesImage(session, dropTargetAt(session, point)) : undefined;
    useCanvas.of(session).setState({ hovered: target && event.type !== 'drop' ? idOf(target) : undefined });
    if (event.type !== 'drop') return;
    element.focus();
    void addImageFiles(session, [...event.dataTransfer.files], point, target);
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const) element.addEventListener(type, onDrag, { signal });
}
