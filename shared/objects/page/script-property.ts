import * as messages from '../../base/messages.ts';
import { isScriptName } from '../../scripts/message.ts';
import { parseOptions } from '../../text/options.ts';
import type { Property } from '../kit/property.ts';

/** For pages and group definitions. */
export const script: Property<string | undefined> = {
  label: 'Script',
  column: 'Option',
  option: 'Script',
  category: 'Advanced',
  help: "A .js file in the project's folder, which runs while the page is open.",
  editor: { kind: 'text' },
  read(text, context) {
    const name = text.trim();
    if (name === '') return undefined;
    if (!isScriptName(name)) {
      context.error(messages.badDisplayScript({ text: name }));
      return undefined;
    }
    context.image(name);
    return name;
  },
};

export const query: Property<Readonly<Record<string, string>> | undefined> = {
  label: 'Script parameters',
  column: 'Option',
  option: 'Query',
  category: 'Advanced',
  help: 'What the script finds in webMI.query, such as unit=bar,limit=5.',
  editor: { kind: 'text' },
  read: (text) =>
    text.trim() === ''
      ? undefined
      : Object.fromEntries(parseOptions(text).map(({ name, value = '' }) => [name, value])),
};
