import { nameKey } from '../base/name-key.ts';
import { objectTypeNamed } from '../objects/registry.ts';
import type { Groups } from './groups.ts';
import type { Container } from './structure.ts';

/** The last part of each member's address, such as `pump[2]`. The name `taken` has been given once already. */
export function memberNames(groups: Groups, { members }: Container, taken?: string): string[] {
  const occurrences = new Map<string, number>(taken === undefined ? [] : [[nameKey(taken), 1]]);
  return members.map((member) => {
    const name =
      groups.definitionOf(member)?.name ?? (member.name || (objectTypeNamed(member.type)?.name ?? member.type));
    const key = nameKey(name);
    const occurrence = (occurrences.get(key) ?? 0) + 1;
    occurrences.set(key, occurrence);
    return occurrence > 1 ? `${name}[${occurrence}]` : name;
  });
}
