import { CircleCheck, Hourglass } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { placeText } from '#shared/compile/problems.ts';
import { useSession } from '../../core/project/session.ts';
import { useIsChecking, useProblems } from '../../core/project/use-problems.ts';
import { EmptyState } from '../../ui/empty-state.tsx';
import { ItemList } from '../../ui/item-list.tsx';
import { ListFilter } from '../../ui/list-parts.tsx';
import { Segments } from '../../ui/segments.tsx';
import { SeverityIcon } from '../../ui/severity-icon.tsx';
import { revealProblem } from './actions.ts';
import { FixMenu } from './fix-menu.tsx';
import { ProblemCode } from './problem-code.tsx';
import { filtered, keyOf, type ProblemView, standOn, useProblemView } from './problem-view.ts';
import './problems-panel.css';

export function ProblemsPanel(): ReactElement {
  const session = useSession();
  const { problems: all, total } = useProblems();
  const { severity, text, current: key } = useProblemView();
  const problems = useMemo(() => filtered(all, severity, text), [all, severity, text]);
  const current = useMemo(() => (key ? problems.findIndex((one) => keyOf(one) === key) : -1), [problems, key]);
  const isChecking = useIsChecking();
  if (all.length === 0 && isChecking)
    return <EmptyState icon={Hourglass} title="Checking…" hint="No problem has been found so far." />;
  if (all.length === 0)
    return <EmptyState icon={CircleCheck} title="No problems" hint="The project is checked after every edit." />;

  const pick = (index: number): void => {
    standOn(session, problems, index);
    if (problems[index]) revealProblem(session, problems[index]);
  };
  return (
    <div className="list-panel">
      <div className="list-bar problems-bar">
        <Segments<ProblemView['severity']>
          label="Severity"
          value={severity}
          options={[
            { value: 'all', label: 'All' },
            { value: 'error', label: `Errors ${total.error}` },
            { value: 'warning', label: `Warnings ${total.warning}` },
            { value: 'info', label: `Notes ${all.length - total.error - total.warning}` },
          ]}
          onChange={(chosen) => useProblemView.of(session).setState({ severity: chosen })}
        />
        <ListFilter
          label="Filter problems"
          value={text}
          onChange={(typed) => useProblemView.of(session).setState({ text: typed })}
        />
        {isChecking && <span className="problems-checking">Checking…</span>}
      </div>
      {problems.length === 0 ? (
        <p className="problems-hidden">The filter hides every problem.</p>
      ) : (
        <ItemList
          className="problems"
          label="Problems"
          items={problems}
          current={current}
          rowProps={({ code }) => ({ className: 'problems-row', 'data-code': code })}
          onMove={(index) => standOn(session, problems, index)}
          onPick={pick}
        >
          {(problem, index) => (
            <>
              <SeverityIcon severity={problem.severity} />
              <span className="problems-message">{problem.message}</span>
              <ProblemCode code={problem.code} />
              <FixMenu
                problem={problem}
                isCurrent={index === current}
                onOpen={() => standOn(session, problems, index)}
              />
              <span className="problems-cell">{placeText(problem)}</span>
            </>
          )}
        </ItemList>
      )}
    </div>
  );
}
