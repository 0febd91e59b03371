import * as messages from '../../base/messages.ts';
import { nameKey } from '../../base/name-key.ts';
import { unbrace } from '../../text/lists.ts';
import { parseDuration, parseNumber } from '../../text/numbers.ts';
import { closest } from '../../text/suggest.ts';
import type { ReadContext } from './property.ts';

/** `Family:verb`, `Family:verb=argument` or `Family:[name].verb`. The family and the verb are spelt as the type has them. */
export interface AddressedAction {
  readonly kind: 'addressed';
  readonly family: string;
  readonly verb: string;
  readonly name: string | undefined;
  readonly argument: string;
}

const ADDRESSED = /^(\w+)\s*:\s*(?:\[([^\]]*)\]\s*\.\s*)?(\w+)\s*(?:=(.*))?$/s;

/** The action as its form has it, `Recipe:[].save`, and the name that stood in the brackets. */
export function withoutName(action: string): { readonly text: string; readonly name: string } {
  const [whole, family, name = ''] = /^(\w+)\s*:\s*\[([^\]]*)\]\s*\.\s*/.exec(action) ?? [];
  return { text: whole ? `${family}:[].${action.slice(whole.length)}` : action, name: name.trim() };
}

/** `other` for a text that addresses no type with verbs, and nothing for one whose fault has been reported. */
export function parseAddressed(text: string, context: ReadContext): AddressedAction | 'other' | undefined {
  const [, typedFamily, typedName, typedVerb = '', typedArgument] = ADDRESSED.exec(text) ?? [];
  const family = typedFamily === undefined ? undefined : context.family(typedFamily);
  if (!family?.verbs) return 'other';
  const verbs = Object.keys(family.verbs);
  const verb = verbs.find((one) => nameKey(one) === nameKey(typedVerb));
  if (verb === undefined) {
    context.warn(messages.unknownVerb({ text, type: family.name, verbs: verbs.join(', ') }, closest(typedVerb, verbs)));
    return undefined;
  }
  const [name, argument] = [typedName?.trim(), unbrace(typedArgument?.trim() ?? '')];
  const wanted = family.verbs[verb]?.argument;
  const why = [
    name !== undefined && !family.nameOf && `cannot have a name in brackets: a ${family.name} has none.`,
    name === '' && 'needs a name in its brackets.',
    !wanted && typedArgument !== undefined && 'takes nothing after its verb.',
    wanted === 'number' && parseNumber(argument) === undefined && 'needs = and a number.',
    wanted === 'duration' && !parseDuration(argument) && 'needs = and a time such as 30s, 10min or 8h.',
    wanted === 'text' && argument === '' && 'needs = and a text.',
  ].find(Boolean);
  if (!why) return { kind: 'addressed', family: family.name, verb, name, argument };
  context.error(messages.badAction({ text, why }));
  return undefined;
}
