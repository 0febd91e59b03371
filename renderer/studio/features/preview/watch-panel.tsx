import { useVirtualizer } from '@tanstack/react-virtual';
import { Search } from 'lucide-react';
import { type ReactElement, useMemo, useRef, useState } from 'react';
import { nameKey } from '#shared/base/name-key.ts';
import { useSession } from '../../core/project/session.ts';
import { Button } from '../../ui/button.tsx';
import { useIsOnPlc } from '../plant/link-state.ts';
import { useSimulation } from '../plant/simulation.ts';
import { RELEASE_ALL_COMMAND } from './commands.ts';
import { WATCH_ROW_HEIGHT, WatchRow } from './watch-row.tsx';
import '../../ui/watch-table.css';

/** Every variable of the project with its live value. Only the rows in view are subscribed. */
export function WatchPanel(): ReactElement {
  const session = useSession();
  const variables = useSimulation((simulation) => simulation.compiled?.variables);
  const runtime = useSimulation((simulation) => simulation.runtime);
  const held = useSimulation((simulation) => simulation.held);
  const isOnPlc = useIsOnPlc();
  const [filter, setFilter] = useState('');
  const scroller = useRef<HTMLDivElement>(null);
  const shown = useMemo(() => {
    const [all, wanted] = [[...(variables?.values() ?? [])], nameKey(filter)];
    return wanted ? all.filter(({ name, description }) => nameKey(`${name} ${description}`).includes(wanted)) : all;
  }, [variables, filter]);
  const rows = useVirtualizer({
    count: shown.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => WATCH_ROW_HEIGHT,
    overscan: 4,
  });
  const items = rows.getVirtualItems();

  return (
    <div className="watch" ref={scroller}>
      <table className="watch-table" aria-label="Variables" aria-rowcount={shown.length + 1}>
        <thead>
          <tr>
            <th className="watch-name">
              <label className="watch-filter">
                <Search size={13} aria-hidden />
                <input
                  placeholder="Filter variables"
                  aria-label="Filter variables"
                  value={filter}
                  onChange={(event) => setFilter(event.target.value)}
                />
              </label>
            </th>
            <th className="watch-value">Value</th>
            <th className="watch-unit" aria-label="Unit" />
            {!isOnPlc && <th className="watch-force">Force</th>}
            <th className="watch-status">Status</th>
            <th className="watch-type">Type</th>
            <th>
              <span className="watch-last-heading">
                Description
                {!isOnPlc && held.length > 0 && (
                  <Button variant="ghost" className="watch-release" onClick={() => RELEASE_ALL_COMMAND.run(session)}>
                    Release all
                  </Button>
                )}
              </span>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr style={{ height: items[0]?.start ?? 0 }} />
          {items.map(({ index }) => {
            const variable = shown[index];
            return (
              variable &&
              runtime && (
                <WatchRow
                  key={variable.name}
                  variable={variable}
                  store={runtime.store}
                  held={!isOnPlc && held.includes(variable.address ?? '')}
                />
              )
            );
          })}
          <tr style={{ height: rows.getTotalSize() - (items.at(-1)?.end ?? 0) }} />
        </tbody>
      </table>
      {variables && shown.length === 0 && (
        <p className="watch-empty">
          {variables.size === 0
            ? 'Variables appear here as soon as an object uses them.'
            : `No variable matches “${filter}”.`}
        </p>
      )}
    </div>
  );
}
