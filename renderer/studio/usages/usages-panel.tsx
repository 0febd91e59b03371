import type { ReactNode } from 'react';

export function UsagesPanel(): ReactNode {
  return null;
}
