import { Cpu } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSession } from '../../core/project/session.ts';
import { Button } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { useIsOnPlc } from '../plant/link-state.ts';
import { USE_SIMULATOR } from './commands.ts';

/** For a panel whose controls would seem to act on the PLC. */
export function SimulatorOnly({ children }: { readonly children: ReactNode }): ReactNode {
  const session = useSession();
  if (!useIsOnPlc()) return children;
  return (
    <EmptyState icon={Cpu} title="The preview runs on a PLC">
      <Button onClick={() => USE_SIMULATOR.run(session)}>{USE_SIMULATOR.label}</Button>
    </EmptyState>
  );
}
