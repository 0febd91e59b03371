import { type ReactElement, useState } from 'react';
import { runCommand } from '../../core/commands/run.ts';
import { useSession } from '../../core/project/session.ts';
import { Button } from '../../ui/button.tsx';
import { Segments } from '../../ui/segments.tsx';
import { newProjectCommand } from './new-project.ts';
import { describeSize, ORIENTATIONS, usualPanels } from './panel-size.ts';
import { OTHER_SIZE } from './size-commands.ts';

export function SizePicker(): ReactElement {
  const session = useSession();
  const [orientation, setOrientation] = useState('landscape');
  return (
    <section className="welcome-wide" aria-label="New project">
      <div className="welcome-heading">
        <h3>New project</h3>
        <Segments label="Orientation" value={orientation} options={ORIENTATIONS} onChange={setOrientation} />
        <Button onClick={() => runCommand(session, OTHER_SIZE)}>{OTHER_SIZE.label}</Button>
      </div>
      <div className="welcome-sizes">
        {usualPanels(orientation === 'portrait').map(({ inches, ...size }) => {
          // Larger with the diagonal, but not in proportion, or the smallest would be a dot.
          const scale = (22 + inches * 1.3) / Math.hypot(size.width, size.height);
          return (
            <button
              key={inches}
              type="button"
              className="welcome-card"
              onClick={() => runCommand(session, newProjectCommand(size))}
            >
              <span className="welcome-panel" style={{ width: size.width * scale, height: size.height * scale }} />
              <strong>{inches}″</strong> <span className="welcome-note">{describeSize(size)}</span>
            </button>
          );
        })}
      </div>
    </section>
  );
}
