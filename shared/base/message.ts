/** The word that was typed, and the known one that it is probably a misspelling of. */
export interface Suggestion {
  readonly typed: string;
  readonly meant: string;
}

/** A problem or a refusal as data. Code looks at `code` and `params`; only what shows it makes a sentence of it. */
export interface Message {
  /** Several messages share a code when they are one kind of problem. */
  readonly code: string;
  /** English, with `{{name}}` for each parameter. A translation would be looked up by it. */
  readonly template: string;
  readonly params: Readonly<Record<string, string>>;
  readonly suggestion?: Suggestion | undefined;
}

type NamesIn<Template> = Template extends `${string}{{${infer Name}}}${infer Rest}` ? Name | NamesIn<Rest> : never;
type Params<Template> = Readonly<Record<NamesIn<Template>, string | number | bigint | undefined>>;
type Args<Template> = [NamesIn<Template>] extends [never] ? [] : [params: Params<Template>, suggestion?: Suggestion];

/** One entry of the table in `messages.ts`. The template decides which parameters its function takes. */
/* @__NO_SIDE_EFFECTS__ */
export function define<Template extends string>(
  code: string,
  template: Template,
): (...args: Args<Template>) => Message {
  return (...[given = {}, suggestion]) => {
    const params = Object.fromEntries(Object.entries(given).map(([name, value]) => [name, String(value ?? '')]));
    return { code, template, params, ...(suggestion && { suggestion }) };
  };
}

/** Says which option or typed text a message is about, where its sentence does not name it as a parameter. */
export function about(message: Message, place: { readonly option: string } | { readonly text: string }): Message {
  return { ...message, params: { ...message.params, ...place } };
}

/** The word in a cell that the message is about, if it is about one. */
export function typedIn({ params, suggestion }: Message): string | undefined {
  return params.text ?? suggestion?.typed;
}

export function sentenceOf({ template, params, suggestion }: Message): string {
  const sentence = template.replace(/\{\{(\w+)\}\}/g, (_, name: string) => params[name] ?? '');
  return suggestion ? `${sentence} Did you mean ${suggestion.meant}?` : sentence;
}

export function isSameMessage(a: Message, b: Message): boolean {
  return a.template === b.template && Object.entries(a.params).every(([name, value]) => b.params[name] === value);
}
