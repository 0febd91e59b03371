import { Maximize, ZoomIn, ZoomOut } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useEffect, useId, useMemo, useState } from 'react';
import { type Arrow, type MapPage, pageMapOf } from '#shared/analysis/page-map.ts';
import { countedWithCommas } from '#shared/text/counted.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { editContainer } from '../../core/workbench/open-tabs.ts';
import { IconButton } from '../../ui/button.tsx';
import { ArrowLine } from './arrows.tsx';
import { LinkList } from './link-list.tsx';
import { PageCard } from './page-card.tsx';
import { neighbourOf, sizeOf } from './routes.ts';
import { showLink } from './show-link.ts';
import { usePanZoom } from './use-pan-zoom.ts';
import '../usages/usages.css';
import './map.css';

const ZOOM_STEP = 1.25;
const DIRECTIONS: Readonly<Record<string, readonly [columns: number, rows: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export function MapView(): ReactElement {
  const session = useSession();
  const id = useId();
  const compiled = useStudio((studio) => studio.settled);
  const map = useMemo(() => pageMapOf(compiled), [compiled]);
  const sources = useMemo(() => {
    const counts = new Map<MapPage, number>();
    for (const { to } of map.arrows) counts.set(to, (counts.get(to) ?? 0) + 1);
    return counts;
  }, [map]);
  const size = sizeOf(map);
  const { zoom, zoomBy, showAll, scroller } = usePanZoom(size, session);
  const [chosenKey, choose] = useState<string>();
  const [hoveredKey, hover] = useState<string>();
  const chosen = map.pages.find(({ key }) => key === chosenKey);
  const chosenId = chosen && `${id}-${map.pages.indexOf(chosen)}`;
  useEffect(() => document.getElementById(id)?.focus({ preventScroll: true }), [id]);
  useEffect(() => {
    if (chosenId) document.getElementById(chosenId)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [chosenId]);

  const open = (card: MapPage): void => {
    const deadLink = map.arrows.find(({ to }) => to === card)?.links[0];
    if (card.page) editContainer(session, card.page.root.rowId);
    else if (deadLink) showLink(session, deadLink);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [{ key }, direction] = [event, DIRECTIONS[event.key]];
    if (key === '+' || key === '=') zoomBy(ZOOM_STEP);
    else if (key === '-') zoomBy(1 / ZOOM_STEP);
    else if (key === '0') showAll();
    else if (event.ctrlKey || event.metaKey || event.altKey) return;
    else if (direction) choose((chosen ? (neighbourOf(map, chosen, ...direction) ?? chosen) : map.pages[0])?.key);
    else if (key === 'Home' || key === 'End') choose(map.pages.at(key === 'Home' ? 0 : -1)?.key);
    else if (key === 'Enter' && chosen) open(chosen);
    else if (key === 'Escape' && chosen) choose(undefined);
    else return;
    event.preventDefault();
    hover(undefined);
  };

  const activeKey = hoveredKey ?? chosen?.key;
  // Of the common links, those into the page would only repeat those out of it, unless there are none.
  const leadsOn = map.arrows.some(({ from, isCommon }) => isCommon && from.key === activeKey);
  const isActive = ({ from, to, isCommon }: Arrow): boolean =>
    from.key === activeKey || (to.key === activeKey && !(isCommon && leadsOn));
  // Where arrows share a stretch, the active ones lie on top and the dead ones below.
  const layerOf = (arrow: Arrow): number => 2 * Number(isActive(arrow)) + Number(arrow.to.page !== undefined);
  const drawn = map.arrows
    .filter((arrow) => !arrow.isCommon || isActive(arrow))
    .sort((a, b) => layerOf(a) - layerOf(b));
  const unreachable = map.pages.filter(({ isUnreachable }) => isUnreachable).length;
  const dead = map.arrows.reduce((sum, { to, links }) => sum + (to.page ? 0 : links.length), 0);
  const summary = [
    countedWithCommas(compiled.pages.length, 'page'),
    unreachable > 0 && `${unreachable} unreachable`,
    dead > 0 && countedWithCommas(dead, 'dead link'),
    map.arrows.some(({ isCommon }) => isCommon) && 'Point at a page to see the links that many pages share',
  ];

  return (
    <div className="map">
      <div className="map-bar">
        <span className="usages-text usages-muted truncated">{summary.filter(Boolean).join(' · ')}</span>
        <IconButton icon={ZoomOut} label="Zoom the map out" shortcut="-" onClick={() => zoomBy(1 / ZOOM_STEP)} />
        <span className="map-zoom">{Math.round(zoom * 100)}%</span>
        <IconButton icon={ZoomIn} label="Zoom the map in" shortcut="+" onClick={() => zoomBy(ZOOM_STEP)} />
        <IconButton icon={Maximize} label="Fit the map" shortcut="0" onClick={showAll} />
      </div>
      <div
        {...scroller}
        id={id}
        className="map-scroller"
        role="listbox"
        aria-label="Navigation map"
        aria-activedescendant={chosenId}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div className="map-sheet" style={{ ...size, zoom }} data-focused={activeKey !== undefined}>
          <svg {...size} aria-hidden="true">
            {drawn.map((arrow) => (
              <ArrowLine key={`${arrow.from.key}=${arrow.to.key}`} arrow={arrow} isActive={isActive(arrow)} />
            ))}
          </svg>
          {map.pages.map((card, index) => (
            <PageCard
              key={card.key}
              id={`${id}-${index}`}
              compiled={compiled}
              card={card}
              sources={sources.get(card) ?? 0}
              isChosen={card === chosen}
              onOpen={() => open(card)}
              onChoose={() => choose(card === chosen ? undefined : card.key)}
              onHover={(isOver) => hover(isOver ? card.key : undefined)}
            />
          ))}
        </div>
      </div>
      {chosen && <LinkList map={map} card={chosen} onClose={() => choose(undefined)} />}
    </div>
  );
}
