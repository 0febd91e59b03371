import { Circle, CircleCheck, CircleEllipsis, CircleX, LoaderCircle, Play } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { useSession } from '../../core/project/session.ts';
import { IconButton } from '../../ui/button.tsx';
import { openSideFile } from '../code/open-side-file.ts';
import { type ListedTest, type Result, runTests } from './test-list.ts';

const ICONS = {
  'Not run': Circle,
  Waiting: CircleEllipsis,
  Running: LoaderCircle,
  Passed: CircleCheck,
  Failed: CircleX,
};

interface TestRowProps {
  readonly test: ListedTest;
  readonly result: Result | undefined;
  readonly turn: 'Running' | 'Waiting' | undefined;
  /** The project or the file was edited after the result. */
  readonly isOutdated: boolean;
  readonly isBusy: boolean;
}

export const TestRow = memo(function TestRow({ test, result, turn, isOutdated, isBusy }: TestRowProps): ReactElement {
  const session = useSession();
  const fault = turn ? undefined : result?.fault;
  const state = turn ?? (fault ? 'Failed' : result ? 'Passed' : 'Not run');
  const Icon = ICONS[state];
  const jump = (): Promise<void> => openSideFile(session, test.file, fault?.line ?? test.line);
  return (
    <li className="test" data-state={state} data-outdated={isOutdated}>
      <div className="test-line">
        <Icon size={14} role="img" aria-label={state} />
        <button type="button" className="test-name truncated" onClick={jump}>
          {test.name}
        </button>
        {result && !turn && (
          <span className="test-aside">{isOutdated ? 'edited since' : `${Math.ceil(result.seconds * 1000)} ms`}</span>
        )}
        <IconButton
          icon={Play}
          label={`Run ${test.name}`}
          disabled={isBusy}
          onClick={() => runTests(session, ({ id }) => id === test.id)}
        />
      </div>
      {fault && (
        <button type="button" className="test-fault" title="Go to the failing step" onClick={jump}>
          <span className="test-place">Line {fault.line}</span>
          <span>
            {fault.differences.length === 0 && fault.message}
            {fault.differences.map(({ subject, expected, actual }) => (
              <span key={subject} className="test-difference">
                {subject}: expected <code>{expected}</code>, actual <code className="test-actual">{actual}</code>
              </span>
            ))}
          </span>
        </button>
      )}
    </li>
  );
});
