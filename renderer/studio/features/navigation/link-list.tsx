import { ArrowLeft, ArrowRight, Lock, Unlink, X } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import type { Link } from '#shared/analysis/navigation.ts';
import { describeLink, locksOf, type MapPage, type PageMap } from '#shared/analysis/page-map.ts';
import { useSession } from '../../core/project/session.ts';
import { IconButton } from '../../ui/button.tsx';
import { GroupedList, type Heading } from '../usages/grouped-list.tsx';
import { showLink } from './show-link.ts';

interface LinkRow {
  readonly link: Link;
  /** The page at its other end. */
  readonly other: MapPage;
  readonly heading: Heading;
}

const OUT: Heading = { key: 'out', title: 'Leads to', icon: ArrowRight };
const IN: Heading = { key: 'in', title: 'Opened from', icon: ArrowLeft };
const headingOf = ({ heading }: LinkRow): Heading => heading;

interface LinkListProps {
  readonly map: PageMap;
  readonly card: MapPage;
  onClose(): void;
}

export function LinkList({ map, card, onClose }: LinkListProps): ReactElement {
  const session = useSession();
  const entries = useMemo(
    () => [
      ...map.arrows.flatMap(({ from, to, links }) =>
        from === card ? links.map((link) => ({ link, other: to, heading: OUT })) : [],
      ),
      ...map.arrows.flatMap(({ from, to, links }) =>
        to === card ? links.map((link) => ({ link, other: from, heading: IN })) : [],
      ),
    ],
    [map, card],
  );
  return (
    <div className="map-links">
      <div className="map-links-title">
        <span className="truncated">{card.name}</span>
        <IconButton icon={X} label="Close the list of links" tabIndex={-1} onClick={onClose} />
      </div>
      {entries.length === 0 ? (
        <p className="usages-muted">No link leads here, or from here.</p>
      ) : (
        <GroupedList<LinkRow>
          key={card.key}
          label={`Links of ${card.name}`}
          items={entries}
          headingOf={headingOf}
          onOpen={({ link }) => showLink(session, link)}
          render={({ link, other }) => (
            <>
              <span className="truncated">{other.name}</span>
              <span className="usages-text usages-muted truncated" title={describeLink(link)}>
                {describeLink(link)}
              </span>
              {locksOf(link).length > 0 && <Lock size={12} role="img" aria-label="Locked" />}
              {!link.to && <Unlink size={12} color="var(--error)" role="img" aria-label="Dead link" />}
            </>
          )}
        />
      )}
    </div>
  );
}
