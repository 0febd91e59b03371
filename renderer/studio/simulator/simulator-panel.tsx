import type { ReactNode } from 'react';

export function SimulatorPanel(): ReactNode {
  return null;
}
