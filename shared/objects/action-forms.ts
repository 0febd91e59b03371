import { type ActionForm, PLAIN_ACTION_FORMS } from './kit/actions.ts';
import { OBJECT_TYPES } from './registry.ts';

/** Every form that an action editor offers: the plain ones, then the types' verbs. */
export const ACTION_FORMS: readonly ActionForm[] = [
  ...PLAIN_ACTION_FORMS,
  ...OBJECT_TYPES.flatMap((type) =>
    Object.entries(type.verbs ?? {}).flatMap(([verb, { label, argument, isEpam }]): ActionForm[] => {
      const rest = `${verb}${argument ? '=' : ''}`;
      const form = {
        topic: type.name,
        label,
        ...(argument && ({ argument: argument === 'duration' ? 'text' : argument } as const)),
        ...(isEpam && { isEpam }),
      };
      const named = { ...form, prefix: `${type.name}:[].${rest}`, label: `${label}, by name`, isNamed: true } as const;
      return [{ ...form, prefix: `${type.name}:${rest}` }, ...(type.nameOf ? [named] : [])];
    }),
  ),
];
