import type { ReactElement } from 'react';
import { useInView } from '../../ui/use-in-view.ts';
import { FindView } from './find-view.tsx';
import { NamesView } from './names-view.tsx';
import { useUsages } from './usages-state.ts';
import { ViewSwitch } from './view-switch.tsx';
import './usages.css';

/** Behind another tab it computes nothing. */
export function UsagesPanel(): ReactElement {
  const [isInView, ref] = useInView(true);
  const view = useUsages((state) => state.view);
  return (
    <div ref={ref} className="usages">
      <ViewSwitch />
      {isInView && (view === 'find' ? <FindView /> : <NamesView />)}
    </div>
  );
}
