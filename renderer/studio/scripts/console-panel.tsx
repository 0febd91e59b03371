import type { ReactNode } from 'react';

export function ConsolePanel(): ReactNode {
  return null;
}
