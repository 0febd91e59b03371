import './core/host/theme.ts';
import { fetchStartupData } from './app/startup-data.ts';

// The host answers while the browser parses the bulk of the studio.
const fetching = fetchStartupData();
// `mount` shows a failure, once it is there.
fetching.catch(() => undefined);
void import('./app/mount.tsx').then(({ mount }) => mount(fetching));
