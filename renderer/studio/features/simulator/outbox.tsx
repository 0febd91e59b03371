import type { ReactElement } from 'react';
import { CopyButton } from '../../core/workbench/copy-button.tsx';
import { timeOfDay } from '../../ui/local-time.ts';
import { useSimulator } from './simulator-state.ts';

/** The login codes that a real server would send by e-mail, newest first. */
export function Outbox(): ReactElement {
  const mails = useSimulator((state) => state.outbox);
  return (
    <section className="simulator-outbox" aria-label="Outbox">
      <h3>Outbox</h3>
      {mails.length === 0 && (
        <p className="simulator-hint">Login codes appear here for users whose TwoFactor is email. No e-mail is sent.</p>
      )}
      <ul>
        {mails.map(({ id, time, username, to, code }) => (
          <li key={id} className="simulator-row">
            <code>{code}</code>
            <CopyButton label={`Copy the code ${code}`} text={code} />
            <span className="simulator-mail" title={`${username}, ${to}`}>
              {username} <span className="simulator-hint">{to}</span>
            </span>
            <time className="simulator-hint">{timeOfDay(time)}</time>
          </li>
        ))}
      </ul>
    </section>
  );
}
