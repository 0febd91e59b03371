import { type ObjectState, objectStates } from '#shared/runtime/stage/object-state.ts';
import type { ExitStatus } from '../support/exit-status.ts';
import { printable } from '../support/problem-text.ts';
import { type PageOptions, withShownPage } from '../support/shown-page.ts';

export async function inspect(path: string, options: PageOptions & { readonly json?: boolean }): Promise<ExitStatus> {
  await withShownPage(path, options, ({ root }) => {
    const states = objectStates(root);
    console.log(options.json ? JSON.stringify(states, null, 2) : states.map(describe).join('\n'));
  });
  return 0;
}

function describe({ object, type, box, text, value, visible, enabled, indication }: ObjectState): string {
  const parts = [
    `${object} (${type}) at ${box[0]},${box[1]} ${box[2]}x${box[3]}`,
    text && JSON.stringify(text),
    value !== undefined && `= ${JSON.stringify(value)}`,
    !visible ? 'hidden' : !enabled && 'disabled',
    indication === 'status' && 'no good value',
  ];
  return printable(parts.filter(Boolean).join('  '));
}
