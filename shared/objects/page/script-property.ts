import * as messages from '../../base/messages.ts';
import { isScriptName } from '../../scripts/message.ts';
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
