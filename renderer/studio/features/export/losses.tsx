import type { ReactElement } from 'react';
import { byKind } from '#shared/base/losses.ts';
import { type Problem, placeText } from '#shared/compile/problems.ts';

const MAX_OF_A_KIND = 100;

interface LossesProps {
  readonly losses: readonly Problem[];
  readonly notices: readonly string[];
  onProblem(problem: Problem): void;
}

/** What an export cannot hold, by kind. Each entry leads to its cell. */
export function Losses({ losses: all, notices, onProblem }: LossesProps): ReactElement {
  return (
    <section className="dialog-details export-details export-losses" aria-label="Not carried over">
      {[...new Set(notices)].map((notice) => (
        <p key={notice}>{notice}</p>
      ))}
      {byKind(all).map(({ title, stops, losses }) => (
        <details key={title} open={stops && notices.length === 0}>
          <summary>
            {title} <span>{losses.length}</span>
          </summary>
          <ul>
            {losses.slice(0, MAX_OF_A_KIND).map((loss) => (
              <li key={`${placeText(loss)} ${loss.message}`}>
                <button type="button" onClick={() => onProblem(loss)}>
                  {placeText(loss)}
                </button>{' '}
                {loss.message}
              </li>
            ))}
            {losses.length > MAX_OF_A_KIND && <li>The export's notes list {losses.length - MAX_OF_A_KIND} more.</li>}
          </ul>
        </details>
      ))}
    </section>
  );
}
