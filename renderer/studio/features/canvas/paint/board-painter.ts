import { atOrigin, type Box } from '#shared/paint/geometry.ts';
import { isVisible } from '#shared/paint/painter.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { useImages } from '../../../core/project/images.ts';
import type { Session } from '../../../core/project/session.ts';
import type { Board } from '../../board/board.ts';
import { type CanvasState, snapStep } from '../../board/canvas-state.ts';
import { drawnObjects, hasMark, useMarks } from '../../board/marks.ts';
import { panned, visibleBox } from '../../board/viewport.ts';
import { samePicture } from './differences.ts';
import { withSelectedAwake } from './dormant.ts';
import { draftsDuring, frameDuring, heldDuring } from './gesture-view.ts';
import { type Content, footprintOf, Picture } from './picture.ts';
import { intersection } from './regions.ts';
import { paintFrame, paintObjects, paintSurround } from './scene.ts';
import { deviceBox, onDevicePixel, type Setting, type Surface } from './surface.ts';

const NONE: readonly Shown[] = [];

interface Stack {
  /** All that a gesture leaves in place. */
  readonly resting: readonly Shown[];
  /** Those of them that lie above the topmost one that it holds. */
  readonly above: readonly Shown[];
}

/**
 * Paints a board from three pictures: what rests, what a gesture holds, and what lies above that. The last is laid only
 * on the held objects' own pixels, so picking something up repaints no more than the place that it leaves.
 */
export class BoardPainter {
  readonly #session: Session;
  readonly #resting: Picture;
  readonly #held: Picture;
  readonly #above: Picture;
  readonly #lifted: CanvasRenderingContext2D;
  #stack: { readonly inputs: readonly unknown[]; readonly stack: Stack } | undefined;
  #root: Shown | undefined;

  constructor(session: Session, newContext: () => CanvasRenderingContext2D) {
    this.#session = session;
    this.#resting = new Picture(session, newContext());
    this.#held = new Picture(session, newContext());
    this.#above = new Picture(session, newContext());
    this.#lifted = newContext();
  }

  /** `hurries` while the view moves. Returns whether the picture is final. */
  paint(
    surface: Surface,
    board: Board,
    { tool, ghost }: Pick<CanvasState, 'tool' | 'ghost'>,
    hurries: boolean,
  ): boolean {
    const { context, ...setting } = surface;
    const held = 'objects' in tool ? tool.objects : NONE;
    const { resting, above } = this.#stackOf(
      board,
      !('lifted' in tool) || (tool.name === 'moving' && tool.copies) ? NONE : tool.lifted,
      held,
    );
    const { compiled, selection } = this.#session.state;
    const { root, ground, surroundings } = board;
    const face = { ...root, children: board.template ? [board.template] : NONE };
    if (!this.#root || !samePicture(this.#root, face)) this.#root = face;
    const [frame, step] = [frameDuring(tool, board), snapStep()];
    const behind = isVisible(root.look.backcolor) ? root.look.backcolor : ground;
    const { revision } = useImages.of(this.#session).getState();
    const contentOf = (objects: readonly Shown[]): Content => ({
      objects: withSelectedAwake(objects, selection),
      behind,
      basis: [revision],
    });
    const all = deviceBox(atOrigin(setting.size), setting.ratio);

    const scene: Content = {
      ...contentOf(resting),
      paintGround: (on, region) => paintFrame(this.#session, on, board, frame, step, region),
      basis: [revision, board.id, this.#root, ground, surroundings, frame.width, frame.height, step],
    };
    context.save();
    context.resetTransform();
    let isFinal = this.#resting.drawOn(context, all, scene, setting, hurries);

    if (ghost || held.length > 0) {
      // Objects that move as one are the same picture in another place.
      const slides = tool.name === 'moving' && held.every(({ node }) => !node.moving);
      const objects = ghost ? [ghost] : slides ? held : (heldDuring(tool, compiled) ?? NONE);
      const onPixel = (length: number): number => onDevicePixel(setting, length * setting.viewport.zoom);
      const by = slides ? { x: onPixel(tool.by.x), y: onPixel(tool.by.y) } : { x: 0, y: 0 };
      const shifted: Setting = { ...setting, viewport: panned(setting.viewport, by) };
      const area = intersection(footprintOf(objects, shifted), all);
      if (area) {
        this.#lift(context, all, area, (lifted) => {
          if (!this.#held.drawOrPaintOn(lifted, area, contentOf(objects), shifted, hurries)) isFinal = false;
          lifted.globalCompositeOperation = 'source-atop';
          if (above.length > 0 && !this.#above.drawOrPaintOn(lifted, area, contentOf(above), setting, hurries))
            isFinal = false;
        });
      }
    } else if (this.#lifted.canvas.width > 0) {
      this.#held.release();
      this.#above.release();
      this.#lifted.canvas.width = 0;
    }
    context.restore();
    const drafts = draftsDuring(tool, compiled);
    if (drafts.length > 0)
      paintObjects(this.#session, surface, drafts, behind, visibleBox(setting.viewport, setting.size));
    paintSurround(this.#session, surface, board, frame);
    return isFinal;
  }

  /** Has `draw` work on an empty bitmap, and puts its `area` on the target. */
  #lift(target: CanvasRenderingContext2D, all: Box, area: Box, draw: (lifted: CanvasRenderingContext2D) => void): void {
    const lifted = this.#lifted;
    const { canvas } = lifted;
    const { x, y, width, height } = area;
    // No larger than needed, since the browser copies a bitmap whole whenever it was drawn on.
    if (canvas.width < width || canvas.height < height)
      Object.assign(canvas, { width: Math.min(all.width, width + 64), height: Math.min(all.height, height + 64) });
    lifted.save();
    lifted.clearRect(0, 0, canvas.width, canvas.height);
    lifted.translate(-x, -y);
    try {
      draw(lifted);
    } finally {
      lifted.restore();
    }
    target.drawImage(canvas, 0, 0, width, height, x, y, width, height);
  }

  #stackOf(board: Board, away: readonly Shown[], held: readonly Shown[]): Stack {
    const inputs = [board, away, useMarks.of(this.#session).getState().hidden];
    if (!this.#stack?.inputs.every((input, index) => input === inputs[index]))
      this.#stack = { inputs, stack: stackAround(this.#session, drawnObjects(this.#session, board), away, held) };
    return this.#stack.stack;
  }
}

function stackAround(
  session: Session,
  objects: readonly Shown[],
  away: readonly Shown[],
  held: readonly Shown[],
): Stack {
  const top = held.findLast((object) => !hasMark(session, object, 'hidden'));
  if (!top || away.length === 0) return { resting: objects, above: NONE };
  const isAway = new Set(away);
  return {
    resting: objects.filter((object) => !isAway.has(object)),
    above: objects.slice(objects.indexOf(top) + 1).filter((object) => !isAway.has(object)),
  };
}
