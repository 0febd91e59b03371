import { nameKey } from '../base/name-key.ts';
import type { ProvidedName } from '../values/operand.ts';

/** Apart from their types, so that the player's build leaves it out. */
export const PROVIDED_HELP: Readonly<Record<ProvidedName, string>> = {
  '/S/SYS/Time': "The panel's local time.",
  '/S/SYS/User': 'The user who is logged in, or an empty text.',
  '/S/SYS/Level': 'The password level.',
  '/S/SYS/Page': 'The name of the page that is shown.',
  '/S/SYS/Language': 'The language that is shown.',
  '/S/SYS/Connected': 'Whether the panel reaches its server.',
  '/S/SYS/AlarmsActive': 'How many alarms are active.',
  '/S/SYS/AlarmsUnacknowledged': 'How many alarms are not acknowledged.',
};

const BY_KEY = new Map(Object.entries(PROVIDED_HELP).map(([name, help]) => [nameKey(name), help]));

export function providedHelpOf(name: string): string | undefined {
  return BY_KEY.get(nameKey(name));
}
