import { type Security, securityOf } from '#shared/security/security.ts';
import { useStudio } from '../../core/project/studio.ts';

export function useSecurity(): Security {
  return useStudio(({ compiled }) => securityOf(compiled));
}

/** For names and choices beside the canvas, which need not hold up an edit of a large project. */
export function useSettledSecurity(): Security {
  return useStudio(({ settled }) => securityOf(settled));
}
