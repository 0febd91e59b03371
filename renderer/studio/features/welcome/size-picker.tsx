import { type ReactElement, useState } from 'react';
import { PANEL_SIZES } from '#shared/edit/pages/panel-sizes.ts';
import { runCommand } from '../../core/commands/run.ts';
import { useSession } from '../../core/project/session.ts';
import { Button } from '../../ui/button.tsx';
import { Segments } from '../../ui/segments.tsx';
import { describeSize, newProjectCommand } from './new-project.ts';
import { OTHER_SIZE } from './size-commands.ts';

const ORIENTATIONS = [
  { value: 'landscape', label: 'Landscape' },
  { value: 'portrait', label: 'Portrait' },
];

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
        {PANEL_SIZES.map(({ inches, width, height }) => {
          const size = orientation === 'portrait' ? { width: height, height: width } : { width, height };
          // Larger with the diagonal, but not in proportion, or the smallest would be a dot.
          const scale = (22 + inches * 1.3) / Math.hypot(width, height);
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
