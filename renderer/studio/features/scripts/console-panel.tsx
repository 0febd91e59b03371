import { Ban, SquareTerminal } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { describePlace } from '#shared/scripts/message.ts';
import { useSession } from '../../core/project/session.ts';
import { IconButton } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { timeOfDay } from '../../ui/local-time.ts';
import { SeverityIcon } from '../../ui/severity-icon.tsx';
import { openSideFile } from '../code/open-side-file.ts';
import { CLEAR_CONSOLE, type ConsoleLine, useConsole } from './console.ts';
import './console-panel.css';

export function ConsolePanel(): ReactElement {
  const session = useSession();
  const lines = useConsole((state) => state.lines);
  return (
    <div className="console">
      {lines.length === 0 ? (
        <EmptyState
          icon={SquareTerminal}
          title="Nothing logged"
          hint="What display and server scripts log, and the errors that stop them, appear here."
        />
      ) : (
        <>
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keys must be able to scroll it */}
          <div className="console-log" role="log" aria-label="Script log" tabIndex={0}>
            <div className="console-lines">
              {lines.map((line) => (
                <Line key={line.id} line={line} />
              ))}
            </div>
          </div>
          <IconButton icon={Ban} label={CLEAR_CONSOLE.label} onClick={() => CLEAR_CONSOLE.run(session)} />
        </>
      )}
    </div>
  );
}

const Line = memo(({ line }: { readonly line: ConsoleLine }): ReactElement => {
  const session = useSession();
  const { level, time, text, count, owner, onServer } = line;
  return (
    <div className="console-line" data-level={level}>
      <span className="console-icon">
        {level !== 'log' && <SeverityIcon severity={level === 'warn' ? 'warning' : 'error'} />}
      </span>
      <time className="console-detail">{timeOfDay(time)}</time>
      <span className="console-text">
        {level === 'fault' && <strong>Stopped. </strong>}
        {text}
        {count > 1 && <span className="console-count">{`${count}×`}</span>}
      </span>
      <span className="console-owner">{onServer ? `Server: ${owner}` : owner}</span>
      <button
        type="button"
        className="console-detail console-place"
        onClick={() => openSideFile(session, line.file, line.line)}
      >
        {describePlace(line)}
      </button>
    </div>
  );
});
