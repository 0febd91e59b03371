import './theme/theme.ts';
import { fetchFirstThings } from './workbench/first-things.ts';

// The host answers while the browser parses the bulk of the studio.
const fetching = fetchFirstThings();
// `mount` shows a failure, once it is there.
fetching.catch(() => undefined);
void import('./workbench/mount.tsx').then(({ mount }) => mount(fetching));
