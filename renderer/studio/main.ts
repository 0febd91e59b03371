import './core/host/theme.ts';
import { fetchStartupData } from './app/startup-data.ts';

// The host answers while the browser parses the bulk of the studio.
const fetching = fetchStartupData();
// `mount` shows a failure, once it is there.
fetching.catch(() => undefined);

/** React makes errors while it loads. For their stack traces the browser would parse all of it once more. */
async function loadReact(): Promise<void> {
  const stackTraceLimit = Reflect.get(Error, 'stackTraceLimit');
  Object.assign(Error, { stackTraceLimit: 0 });
  await import('react-dom/client');
  Object.assign(Error, { stackTraceLimit });
}

void loadReact()
  .then(() => import('./app/mount.tsx'))
  .then(({ mount }) => mount(fetching));
