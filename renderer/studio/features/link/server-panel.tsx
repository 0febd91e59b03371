import { type ReactElement, useState } from 'react';
import { Segments } from '../../ui/segments.tsx';
import { MissingVariables } from './missing-variables.tsx';
import { ServerTree } from './server-tree.tsx';

const VIEWS = [
  { value: 'browse', label: 'Browse' },
  { value: 'missing', label: 'Missing variables' },
] as const;

/** What the server has, and what it lacks. */
export function ServerPanel(): ReactElement {
  const [view, setView] = useState<'browse' | 'missing'>('browse');
  const views = <Segments<typeof view> label="View of the server" value={view} options={VIEWS} onChange={setView} />;
  return view === 'browse' ? <ServerTree views={views} /> : <MissingVariables views={views} />;
}
