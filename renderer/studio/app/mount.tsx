import { createRoot } from 'react-dom/client';
import { OpenProgress } from '../features/opening/open-progress.tsx';
import { Failure } from '../ui/failure.tsx';
import { messageOf } from '../ui/message-of.ts';
import { startStudio } from './start.ts';
import type { StartupData } from './startup-data.ts';
import { Workbench } from './workbench.tsx';

export async function mount(fetching: Promise<StartupData>): Promise<void> {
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
