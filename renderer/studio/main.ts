import './core/host/theme.ts';
import { fetchStartupData } from './app/startup-data.ts';

// The host answers while the browser parses the bulk of the studio.
const fetching = fetchStartupData();
// `mount` shows a failure, once it is there.
fetching.catch(() => undefined);
// React makes errors while it loads. For their stack traces the browser would parse all of its importer once more.
void import('react-dom/client').then(() => import('./app/mount.tsx')).then(({ mount }) => mount(fetching));
