import type { ReactElement } from 'react';
import { useSession } from '../../core/project/session.ts';
import { Segments } from '../../ui/segments.tsx';
import { useUsages } from './usages-state.ts';

const VIEWS = [
  { value: 'usages', label: 'Names' },
  { value: 'find', label: 'Text' },
] as const;

export function ViewSwitch(): ReactElement {
  const session = useSession();
  const view = useUsages((state) => state.view);
  return (
    <Segments
      label="Look for"
      value={view}
      options={VIEWS}
      onChange={(next) => useUsages.of(session).setState({ view: next })}
    />
  );
}
