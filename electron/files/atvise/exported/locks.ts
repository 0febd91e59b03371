import { giveUp, plainAddress } from '../scripts/values.ts';
import { insist, matched, type Section, SUBSCRIBE } from './section.ts';

export interface ReadState {
  readonly address: string;
  readonly isInverted: boolean;
}

export interface ReadLocks {
  state?: ReadState | undefined;
  right?: string | undefined;
  activation?: { readonly address: string; readonly value: string };
}

const INVERTED = '(e.value == 0 || e.value == 1 ? 1 - e.value : e.value)';

function stateIn(section: Section): ReadState | undefined {
  const flag = (test: string): string[] | undefined =>
    section.take(SUBSCRIBE, `webMI.gfx.setVisible(<text>, ${test});`);
  const bits = (value: string): string[] | undefined => {
    const own = section.take(SUBSCRIBE, `var state = ${value};`);
    const blink = ['if (<rest>', 'webMI.gfx.setVisible(<rest>'];
    const more = ['} else if (<rest>', 'webMI.gfx.setVisible(<rest>'];
    if (own) section.need(...blink, ...more, ...more, '} else {', 'webMI.gfx.setVisible(<text>, !(state & 1));', '}');
    return own;
  };
  const plain = flag('!e.value') ?? bits('e.value');
  const [address] = plain ?? flag('e.value != 0') ?? bits(INVERTED) ?? [];
  if (address === undefined) return undefined;
  section.take('webMI.gfx.setVisible(<text>, Boolean(e.status || e.error));');
  section.need('});');
  return { address: plainAddress(address), isInverted: !plain };
}

/** A row has one lock of each kind, so it gives up on an object that has more from its groups. */
export function readLocks(section: Section): ReadLocks {
  const locks: ReadLocks = { state: stateIn(section) };
  const flags = section.takeAll('var <name> = false;').flat();
  const [, all] = section.take('function <name>() {', 'return <rest>;', '}') ?? [];
  insist(all !== undefined || flags.length === 0);
  if (all === undefined) return locks;
  for (const condition of all.split(' && ').filter((one) => !flags.includes(one))) {
    const [optional, right = optional] =
      matched(condition, 'webMI.hasRight(<text>)') ??
      matched(condition, '(!<text> || webMI.hasRight(<text>))') ??
      giveUp();
    insist(locks.right === undefined && optional === right);
    locks.right = right;
  }
  section.need(
    'function <name>() {',
    'webMI.gfx.setVisible(<text>, !<name>());',
    'webMI.trigger.fire(<text>, <name>(), <text>);',
  );
  section.take('if (!<name>()) <name>();');
  section.need('}');
  for (const flag of flags) {
    const [address, name, test = ''] = section.need(
      SUBSCRIBE,
      '<name> = !(e.status || e.error) && <rest>;',
      '<name>();',
      '});',
    );
    const { state } = locks;
    const ofState = [
      `e.value == ${Number(state?.isInverted)}`,
      `(${state?.isInverted ? INVERTED : 'e.value'} & 3) == 0`,
    ];
    insist(name === flag);
    if (address === state?.address && ofState.includes(test)) continue;
    const [value = ''] = matched(test, 'e.value == <number>') ?? matched(test, 'e.value == <text>') ?? giveUp();
    insist(!locks.activation);
    locks.activation = { address: plainAddress(address), value };
  }
  section.take('webMI.addEvent(webMI.data, "clientvariableschange", <name>);');
  section.need('webMI.addOnload(<name>);');
  return locks;
}
