import { fileURLToPath } from 'node:url';

export const at = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));
