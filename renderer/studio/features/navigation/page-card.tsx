import { AppWindow, House, type LucideIcon, Monitor, Power, TriangleAlert, Unlink, Waypoints } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import type { MapPage } from '#shared/analysis/page-map.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { SCREEN_COLOR } from '#shared/runtime/stage/paint-shown.ts';
import { useImages } from '../../core/project/images.ts';
import { ScenePicture } from '../../core/project/scene-picture.tsx';
import { useInView } from '../../ui/use-in-view.ts';
import { boxOf, CARD } from './routes.ts';

const PICTURE = { width: CARD.width - 10, height: CARD.height - 34 };

interface PageCardProps {
  readonly id: string;
  readonly compiled: CompiledProject;
  readonly card: MapPage;
  /** How many pages lead here. */
  readonly sources: number;
  readonly isChosen: boolean;
  onOpen(): void;
  onChoose(): void;
  onHover(isOver: boolean): void;
}

function marksOf({ pages, init }: CompiledProject, { page, isUnreachable }: MapPage): [LucideIcon, string] {
  if (!page) return [Unlink, 'Dead link'];
  if (isUnreachable) return [TriangleAlert, 'Unreachable'];
  if (page === init) return [Power, 'Always active'];
  if (page === pages[0]) return [House, 'Start page'];
  return page.isWindow ? [AppWindow, 'Window'] : [Monitor, ''];
}

export function PageCard(props: PageCardProps): ReactElement {
  const { compiled, card, sources, onHover } = props;
  const [isInView, ref] = useInView();
  const [Icon, mark] = marksOf(compiled, card);
  const { x, y, ...size } = boxOf(card);
  return (
    // biome-ignore lint/a11y: the map holds the focus and takes the keys
    <div
      ref={ref}
      id={props.id}
      className="map-card"
      role="option"
      aria-selected={props.isChosen}
      aria-label={[card.name, mark].filter(Boolean).join(', ')}
      data-fault={card.page ? card.isUnreachable && 'unreachable' : 'dead'}
      style={{ left: x, top: y, ...size }}
      onClick={props.onOpen}
      onPointerEnter={() => onHover(true)}
      onPointerLeave={() => onHover(false)}
    >
      <div className="map-picture" style={PICTURE}>
        {card.page ? isInView && <Picture compiled={compiled} root={card.page.root} /> : 'No such page'}
      </div>
      {mark && <span className="map-mark">{mark}</span>}
      <div className="map-name">
        <Icon size={13} strokeWidth={1.75} aria-hidden />
        <span className="truncated" title={card.name}>
          {card.name}
        </span>
        {/* biome-ignore lint/a11y: the arrow keys choose a card too */}
        <span
          className="map-sources"
          title={`List its links. Pages that lead here: ${sources}`}
          onClick={(event) => {
            event.stopPropagation();
            props.onChoose();
          }}
        >
          <Waypoints size={12} aria-hidden />
          {sources}
        </span>
      </div>
    </div>
  );
}

function Picture({ compiled, root }: { compiled: CompiledProject; root: SceneNode }): ReactElement {
  const textFiles = useImages((images) => images.textFiles);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a page keeps its root until what it is made from changes
  const shown = useMemo(() => designView(root, compiled, '', textFiles), [root, textFiles]);
  return <ScenePicture shown={shown} backdrop={SCREEN_COLOR} {...PICTURE} />;
}
