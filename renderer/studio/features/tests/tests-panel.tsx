import { FlaskConical } from 'lucide-react';
import { type ReactElement, useEffect, useRef } from 'react';
import { counted } from '#shared/text/counted.ts';
import { CommandButton } from '../../core/commands/command-button.tsx';
import { runCommand } from '../../core/commands/run.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { Button } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { useIsOnPlc } from '../plant/link-state.ts';
import { RECORD, RUN_ALL, RUN_FAILED, SAVE_RECORDING, STOP_TESTS } from './commands.ts';
import { useRecording } from './recording.ts';
import { listTests, useTests } from './test-list.ts';
import { TestRow } from './test-row.tsx';
import './tests.css';

export function TestsPanel(): ReactElement {
  const session = useSession();
  const { tests, results, run } = useTests();
  const { take } = useRecording();
  const project = useStudio((studio) => studio.history.project);
  const file = useStudio((studio) => studio.file);
  const documentId = useStudio((studio) => studio.documentId);
  useIsOnPlc();
  // biome-ignore lint/correctness/useExhaustiveDependencies: another folder or another tab may mean other files
  useEffect(() => {
    const end = new AbortController();
    void listTests(session);
    window.addEventListener('focus', () => listTests(session), { signal: end.signal });
    return () => end.abort();
  }, [file, documentId]);

  const list = useRef<HTMLDivElement>(null);
  // A failure may lie below a row of passes that fills the panel.
  useEffect(() => {
    if (!run) list.current?.querySelector('[data-state="Failed"]')?.scrollIntoView({ block: 'nearest' });
  }, [run]);

  const listed = tests ?? [];
  const ended = listed.flatMap(({ id }) => results.get(id) ?? []);
  const failed = ended.filter(({ fault }) => fault).length;
  const done = run ? run.total - run.waiting.length : 0;
  const waiting = new Set(run?.waiting);
  const notRun = ended.length < listed.length ? `, ${listed.length - ended.length} not run` : '';
  const summary =
    ended.length > 0 ? `${ended.length - failed} passed, ${failed} failed${notRun}` : counted(listed.length, 'test');

  return (
    <div className="tests">
      <div className="tests-bar">
        <CommandButton command={RUN_ALL} />
        <CommandButton command={RUN_FAILED} />
        <CommandButton command={STOP_TESTS} />
        <CommandButton command={RECORD} />
        <span className="truncated" role="status">
          {run ? `Running… ${done} of ${run.total}` : summary}
        </span>
        {run && <progress aria-label="Tests done" max={Math.max(1, run.total)} value={done} />}
        {take && <Button onClick={() => runCommand(session, SAVE_RECORDING)}>{SAVE_RECORDING.label}</Button>}
      </div>
      {tests?.length === 0 ? (
        <EmptyState
          icon={FlaskConical}
          title="No tests for this project"
          hint="Record a run in the preview to make one."
        />
      ) : (
        <div ref={list} className="tests-list">
          {[...new Set(listed.map((test) => test.file))].map((name) => (
            <div key={name}>
              <p className="tests-file truncated">{name}</p>
              <ul aria-label={name}>
                {listed
                  .filter((test) => test.file === name)
                  .map((test) => {
                    const result = results.get(test.id);
                    return (
                      <TestRow
                        key={test.id}
                        test={test}
                        result={result}
                        turn={run?.waiting[0] === test.id ? 'Running' : waiting.has(test.id) ? 'Waiting' : undefined}
                        isOutdated={
                          result !== undefined && (result.project !== project || result.fileText !== test.fileText)
                        }
                        isBusy={run !== undefined}
                      />
                    );
                  })}
              </ul>
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
