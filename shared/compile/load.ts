import type { Message } from '../base/message.ts';
import * as messages from '../base/messages.ts';
import type { Container } from './structure.ts';

export const MAX_CHARACTERS_PER_PAGE = 10_000_000;
export const MAX_CHARACTERS = 20_000_000;
export const MAX_MENTIONS = 500_000;

/** What a few rows can multiply beside objects. Unlike their number, it shows only while they are made. */
export interface Load {
  /** In the cells of the rows that instances bring along, with their arguments. */
  readonly characters: number;
  /** Uses of variables, and findings. */
  readonly mentions: number;
}

export const NO_LOAD: Load = { characters: 0, mentions: 0 };

export function sumOf(a: Load, b: Load): Load {
  return { characters: a.characters + b.characters, mentions: a.mentions + b.mentions };
}

/** What is left for a container after the load of those above it. Below zero, the project is past a limit already. */
export function remainingAfter({ characters, mentions }: Load): Load {
  return {
    characters: Math.min(MAX_CHARACTERS_PER_PAGE, MAX_CHARACTERS - characters),
    mentions: MAX_MENTIONS - mentions,
  };
}

export function fits(load: Load, remaining: Load): boolean {
  return load.characters <= remaining.characters && load.mentions <= remaining.mentions;
}

export function overloadMessage(load: Load, remaining: Load, { name }: Container): Message {
  if (load.characters > MAX_CHARACTERS_PER_PAGE) return messages.pageTooLong({ name, limit: MAX_CHARACTERS_PER_PAGE });
  return load.characters > remaining.characters
    ? messages.projectTooLong({ name, limit: MAX_CHARACTERS })
    : messages.tooManyMentions({ name, limit: MAX_MENTIONS });
}
