import './theme/theme.ts';
import { createRoot } from 'react-dom/client';
import { messageOf } from './commands/run.ts';
import { OpenProgress } from './files/open-progress.tsx';
import { Failure } from './workbench/panel-boundary.tsx';
import { startStudio } from './workbench/start.ts';
import { Workbench } from './workbench/workbench.tsx';

const root = createRoot(document.getElementById('root') as HTMLElement);

root.render(<OpenProgress />);
startStudio().then(
  () => root.render(<Workbench />),
  (error: unknown) =>
    root.render(
      <Failure title="The studio could not start" cause={messageOf(error)} retry={() => location.reload()} />,
    ),
);
