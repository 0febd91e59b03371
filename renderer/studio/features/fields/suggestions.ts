import { useMemo } from 'react';
import type { Variables } from '#shared/compile/project-variable.ts';
import { addressKey } from '#shared/values/address.ts';
import { looksLikeVariable } from '#shared/values/operand.ts';
import { useImages } from '../../core/project/images.ts';
import type { Session } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import type { Suggestion } from './control.ts';

export function named(names: Iterable<string>): Suggestion[] {
  return [...new Set(names)].map((value) => ({ value }));
}

const variableLists = new WeakMap<Variables, Suggestion[]>();

export function useVariables(): Suggestion[] {
  return useStudio(({ settled: { variables } }) => {
    const list =
      variableLists.get(variables) ??
      [...variables.values()].map(({ name, type, description }) => ({
        value: name,
        detail: type?.name,
        about: description,
      }));
    variableLists.set(variables, list);
    return list;
  });
}

export function isVariable(session: Session, text: string): boolean {
  const { variables } = session.state.compiled.scope.definitions;
  return looksLikeVariable(text) || variables.has(addressKey(text.trim()));
}

export function useImageNames(): Suggestion[] {
  const available = useImages((images) => images.available);
  return useMemo(() => named(available), [available]);
}
