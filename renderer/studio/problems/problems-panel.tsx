import { useVirtualizer } from '@tanstack/react-virtual';
import { CircleCheck } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useId, useState } from 'react';
import type { Problem } from '#shared/compile/problems.ts';
import { notify } from '../state/messages.ts';
import { useStudio } from '../state/studio.ts';
import { EmptyState } from '../ui/empty-state.tsx';
import { indexAfterKey } from '../ui/list-keys.ts';
import { SeverityIcon } from '../ui/severity-icon.tsx';
import { editContainer } from '../workbench/open-tabs.ts';
import { placeFinder } from './problem-place.ts';
import { useProblems } from './use-problems.ts';
import './problems-panel.css';

const ROW_HEIGHT = 26;

function reveal({ at, sheet, cell }: Problem): void {
  const place = placeFinder(useStudio.getState().compiled)(at);
  if (place) editContainer(place.containerId, place.selection);
  else notify('info', `${sheet}!${cell} belongs to no object on a page. Change that cell in the project's file.`);
}

export function ProblemsPanel(): ReactElement {
  const { problems } = useProblems();
  if (problems.length > 0) return <ProblemList problems={problems} />;
  return <EmptyState icon={CircleCheck} title="No problems" hint="The project is checked after every edit." />;
}

function ProblemList({ problems }: { readonly problems: readonly Problem[] }): ReactElement {
  const id = useId();
  const [scroller, setScroller] = useState<HTMLDivElement | null>(null);
  const [current, setCurrent] = useState(-1);
  const rows = useVirtualizer({
    count: problems.length,
    getScrollElement: () => scroller,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && problems[current]) {
      event.preventDefault();
      reveal(problems[current]);
    }
    const index = indexAfterKey(event, current, problems.length);
    if (index === undefined) return;
    setCurrent(index);
    rows.scrollToIndex(index);
  };

  return (
    <div
      ref={setScroller}
      className="problems"
      role="listbox"
      aria-label="Problems"
      aria-activedescendant={problems[current] && `${id}-${current}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ position: 'relative', height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => {
          const problem = problems[index] as Problem;
          return (
            // biome-ignore lint/a11y: the list holds the focus and takes the keys
            <div
              key={index}
              ref={rows.measureElement}
              data-index={index}
              id={`${id}-${index}`}
              className="problems-row"
              role="option"
              aria-selected={index === current}
              aria-posinset={index + 1}
              aria-setsize={problems.length}
              style={{ top: start }}
              onClick={() => {
                setCurrent(index);
                reveal(problem);
              }}
            >
              <SeverityIcon severity={problem.severity} />
              <span className="problems-message">{problem.message}</span>
              <span className="problems-cell">{`${problem.sheet}!${problem.cell}`}</span>
            </div>
          );
        })}
      </div>
    </div>
  );
}
