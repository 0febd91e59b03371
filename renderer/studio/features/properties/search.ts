import { defineStore } from '../../core/project/session.ts';
import type { Field } from '../property-model/field.ts';

/** It outlasts the selection, so one property can be followed from object to object. */
export const useSearch = defineStore<{ readonly query: string }>(() => ({ query: '' }));

function plain(text: string): string {
  return text.toLowerCase().replaceAll('colour', 'color');
}

/** Whether the text holds every word. `PWL=` and `#Needle` count as they are written in a sheet. */
export function holdsWords(text: string, query: string): boolean {
  const words = plain(query).split(/[\s=#]+/);
  const searched = plain(text);
  // Half of "colour" is no part of "color".
  return words.every((word) => searched.includes(word) || text.toLowerCase().includes(word));
}

export function isFound({ label, option, column, help, section }: Field, query: string): boolean {
  return holdsWords(`${label} ${option ?? ''} ${column ?? ''} ${help} ${section}`, query);
}
