import { createRoot } from 'react-dom/client';
import { messageOf } from '../commands/run.ts';
import { OpenProgress } from '../files/open-progress.tsx';
import type { FirstThings } from './first-things.ts';
import { Failure } from './panel-boundary.tsx';
import { startStudio } from './start.ts';
import { Workbench } from './workbench.tsx';

export async function mount(fetching: Promise<FirstThings>): Promise<void> {
  const root = createRoot(document.getElementById('root') as HTMLElement);
  root.render(<OpenProgress />);
  try {
    startStudio(await fetching);
    root.render(<Workbench />);
  } catch (error) {
    root.render(
      <Failure title="The studio could not start" cause={messageOf(error)} retry={() => location.reload()} />,
    );
  }
}
