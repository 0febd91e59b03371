import { CENTERED, paintImage } from '../../paint/caption.ts';
import { atOrigin, middleOf, type Point, type Size } from '../../paint/geometry.ts';
import { matrixOf } from '../../paint/matrix.ts';
import { isImageName, type Painter } from '../../paint/painter.ts';
import { isList, numberOf, type Value } from '../../values/value.ts';

/** EPAM's form: one of several images, placed and turned by an array, over a background. */
export interface Sprite {
  readonly background: string;
  /** Absent while the array does not say which image goes where. */
  readonly moving: { readonly image: string; readonly at: Point; readonly degrees: number } | undefined;
}

const STAND_IN: Size = { width: 24, height: 24 };

/** The array holds flags, the image's index, X, Y and the angle. */
export function spriteOf([background = '', ...images]: readonly string[], value: Value | undefined): Sprite {
  const [, index = -1, x, y, degrees] = isList(value) ? value.map(numberOf) : [];
  const image = images[index];
  const isWhole = image !== undefined && x !== undefined && y !== undefined && degrees !== undefined;
  return { background, moving: isWhole ? { image, at: { x, y }, degrees } : undefined };
}

export function paintSprite(painter: Painter, size: Size, { background, moving }: Sprite): void {
  if (isImageName(background)) paintImage(painter, background, atOrigin(size), { horizontal: 'left', vertical: 'top' });
  if (!moving || !isImageName(moving.image)) return;
  const found = painter.imageSize(moving.image);
  const { width, height } = typeof found === 'string' ? STAND_IN : found;
  const box = { ...moving.at, width, height };
  painter.transformed(matrixOf({ degrees: moving.degrees, flip: undefined }, middleOf(box)), (turned) =>
    paintImage(turned, moving.image, box, CENTERED),
  );
}
