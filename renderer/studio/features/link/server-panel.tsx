import { type ReactElement, useState } from 'react';
import { Segments } from '../../ui/segments.tsx';
import { useLink } from '../plant/link-state.ts';
import { MissingVariables } from './missing-variables.tsx';
import { PlcBrowser } from './plc-browser.tsx';
import { ServerTree } from './server-tree.tsx';

const VIEWS = [
  { value: 'browse', label: 'Browse' },
  { value: 'missing', label: 'Missing variables' },
] as const;

/** What the server has, and what it lacks. */
export function ServerPanel(): ReactElement {
  const [view, setView] = useState<'browse' | 'missing'>('browse');
  const plant = useLink((link) => link.plant);
  const views = <Segments<typeof view> label="View of the server" value={view} options={VIEWS} onChange={setView} />;
  if (plant) return <PlcBrowser plant={plant} />;
  return view === 'browse' ? <ServerTree views={views} /> : <MissingVariables views={views} />;
}
