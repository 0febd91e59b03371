import type { PasswordRules } from '#shared/objects/kit/object-type.ts';
import { type Security, securityOf } from '#shared/security/security.ts';
import { useStudio } from '../../core/project/studio.ts';

export function useSecurity(): Security {
  return useStudio(({ compiled }) => securityOf(compiled));
}

/** For names and choices beside the canvas, which need not hold up an edit of a large project. */
export function useSettledSecurity(): Security {
  return useStudio(({ settled }) => securityOf(settled));
}

/** Says what a locked object does, such as "is hidden". The text follows the word "it". */
export function lockText(rules: PasswordRules | undefined): string {
  const lock = rules?.whenLocked ?? 'disabled';
  return typeof lock === 'object' ? `opens the page ${lock.page}` : `is ${lock}`;
}
