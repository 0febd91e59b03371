import { Cpu } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { USE_SIMULATOR } from './commands.ts';
import { useIsOnPlc } from './link-state.ts';

/** For a panel whose controls would seem to act on the PLC. */
export function SimulatorOnly({ children }: { readonly children: ReactNode }): ReactNode {
  if (!useIsOnPlc()) return children;
  return (
    <EmptyState icon={Cpu} title="The preview runs on a PLC">
      <Button onClick={USE_SIMULATOR.run}>{USE_SIMULATOR.label}</Button>
    </EmptyState>
  );
}
