import type { ReactNode } from 'react';

export function ViewAsBar(): ReactNode {
  return null;
}
