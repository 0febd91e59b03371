import { SWIPES } from '#shared/objects/kit/page-motion.ts';
import type { Point } from '#shared/paint/geometry.ts';
import type { Runtime } from '#shared/runtime/runtime.ts';
import { SWIPE_LENGTH } from '#shared/runtime/stage/swipes.ts';
import type { Field } from './field.ts';
import type { Trial } from './trial.ts';

const WAYS = { left: [-1, 0], right: [1, 0], up: [0, -1], down: [0, 1] } as const;
const PLACES = [0.5, 0.3, 0.7, 0.1, 0.9, 0.01, 0.99];

/** On the topmost page that has swipes, away from sliders and lists. */
function freePoint({ pages, swipes }: Runtime): Point | undefined {
  const points = pages.shown
    .toReversed()
    .flatMap(({ root: { box } }) =>
      PLACES.flatMap((down) =>
        PLACES.map((across) => ({ x: box.x + box.width * across, y: box.y + box.height * down })),
      ),
    );
  return points.find((point) => swipes.pageFor(point));
}

export async function swipe(step: Field, trial: Trial): Promise<void> {
  const fields = step.isMap ? step.fields(['direction'], ['object']) : { direction: step, object: undefined };
  const direction = SWIPES.find((one) => one === fields.direction.text());
  if (!direction) throw fields.direction.unknown('direction', fields.direction.text(), SWIPES);
  const from = fields.object ? trial.object(fields.object) : freePoint(trial.runtime);
  if (!from) throw step.error('No open page has a swipe, or a free place to start one.');
  const [x, y] = WAYS[direction];
  await trial.operator.stroke(from, { x: x * 2 * SWIPE_LENGTH, y: y * 2 * SWIPE_LENGTH });
}
