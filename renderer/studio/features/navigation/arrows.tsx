import { Lock } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import type { Arrow } from '#shared/analysis/page-map.ts';
import { describeLink } from '#shared/analysis/page-map.ts';
import type { Point } from '#shared/paint/geometry.ts';
import { useSession } from '../../core/project/session.ts';
import { pathOf, routeOf } from './routes.ts';
import { showLink } from './show-link.ts';

const [HEAD, LOCK] = [7, 12];

interface ArrowProps {
  readonly arrow: Arrow;
  readonly isActive: boolean;
}

/** For the mouse. The list of links has the same for keys and screen readers. */
export const ArrowLine = memo(function ArrowLine({ arrow, isActive }: ArrowProps): ReactElement {
  const session = useSession();
  const { from, to, links, isLocked } = arrow;
  const route = routeOf(arrow);
  const [path, tip] = [pathOf(route), route.at(-1) as Point];
  const back = Math.sign((route.at(-2) as Point).x - tip.x);
  const lock = { x: tip.x + back * (HEAD + LOCK / 2 + 2), y: tip.y };
  return (
    // biome-ignore lint/a11y: see above
    <g
      className="map-arrow"
      data-active={isActive}
      data-dead={!to.page}
      data-back={to.column <= from.column}
      onClick={() => showLink(session, links[0])}
    >
      <title>{[`${from.name} → ${to.name}`, ...links.slice(0, 5).map(describeLink)].join('\n')}</title>
      <path className="map-arrow-reach" d={path} />
      <path className="map-arrow-line" d={path} />
      <path className="map-arrow-head" d={`M${tip.x} ${tip.y}l${back * HEAD} -4v8z`} />
      {isLocked && (
        <>
          <circle cx={lock.x} cy={lock.y} r={LOCK / 2 + 2} />
          <Lock x={lock.x - LOCK / 2} y={lock.y - LOCK / 2} size={LOCK} strokeWidth={2.25} />
        </>
      )}
    </g>
  );
});
