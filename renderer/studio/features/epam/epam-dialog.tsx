import { type ReactElement, useMemo, useState } from 'react';
import { epamFindings } from '#shared/checks/epam/epam.ts';
import { locate } from '#shared/compile/problems.ts';
import { counted } from '#shared/text/counted.ts';
import { inTurn } from '../../core/project/file-tasks.ts';
import { useSession } from '../../core/project/session.ts';
import { useWholeProject } from '../../core/project/studio.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { SeverityIcon } from '../../ui/severity-icon.tsx';
import { exportAs } from '../export/commands.ts';
import { revealProblem } from '../problems/actions.ts';
import { saveAsWorkbook } from '../saving/save.ts';
import './epam-dialog.css';

const AT_A_TIME = 300;

export function EpamDialog({ onClose }: { onClose(): void }): ReactElement {
  const session = useSession();
  const compiled = useWholeProject();
  const problems = useMemo(() => locate(compiled.project, epamFindings(compiled)), [compiled]);
  const [listed, setListed] = useState(AT_A_TIME);
  const count = (wanted: string): number => problems.filter(({ severity }) => severity === wanted).length;
  const leaveFor = (next: () => unknown) => (): void => {
    onClose();
    next();
  };
  return (
    <Dialog
      title="EPAM workbook"
      description="EPAM's own tool builds the panel's files from the workbook. This lists what that tool does not know, going by its manual. Saving keeps it all; an export rewrites it in EPAM's terms."
      className="epam-dialog"
      light
      onClose={onClose}
    >
      <p role="status">
        {problems.length === 0
          ? 'Nothing in this project is unknown to EPAM.'
          : `${counted(count('error'), 'error')}, ${counted(count('warning'), 'warning')}`}
      </p>
      {problems.length > 0 && (
        <ul className="epam-list" aria-label="Unknown to EPAM">
          {problems.slice(0, listed).map((problem) => (
            <li key={`${problem.sheet}!${problem.cell} ${problem.message}`}>
              <button type="button" className="epam-row" onClick={leaveFor(() => revealProblem(session, problem))}>
                <SeverityIcon severity={problem.severity} />
                <span>{problem.message}</span>
                <span className="epam-cell">
                  {problem.sheet}!{problem.cell}
                </span>
              </button>
            </li>
          ))}
          {problems.length > listed && (
            <li>
              <Button variant="ghost" onClick={() => setListed(listed + AT_A_TIME)}>
                Show more of the other {problems.length - listed}
              </Button>
            </li>
          )}
        </ul>
      )}
      <div className="dialog-buttons">
        <Button data-initial-focus onClick={onClose}>
          Close
        </Button>
        <Button onClick={leaveFor(() => inTurn(saveAsWorkbook))}>Save as workbook…</Button>
        <Button variant="primary" onClick={leaveFor(() => exportAs(session, 'epam'))}>
          Export for EPAM…
        </Button>
      </div>
    </Dialog>
  );
}
