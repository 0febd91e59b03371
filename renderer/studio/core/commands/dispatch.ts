import { focusedTextField, isOverlayOpen } from '../../ui/focus.ts';
import { notify } from '../host/messages.ts';
import { currentSession } from '../project/current-session.ts';
import type { Session } from '../project/session.ts';
import type { Command } from './command.ts';
import { commandsFor, IS_MAC } from './keys.ts';
import { isEnabled, runCommand } from './run.ts';

/** These become the browser's clipboard events, which alone may use the clipboard without asking. */
const CLIPBOARD_KEYS: readonly string[] = ['Mod+C', 'Mod+X', 'Mod+V'];

/** Controls take Enter and the page keys without a look at the modifiers, and editors take function keys. */
function comesBeforeControls({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return /^(F1|F6|F10)$/.test(key) || (/^(Enter|PageUp|PageDown)$/.test(key) && (ctrlKey || metaKey || altKey));
}

/** Turns keys into commands. For most keys it comes last, so an element that handled one keeps it. */
export function dispatchKeys(commands: (session: Session) => readonly Command[]): void {
  let lastField: Element | undefined;
  window.addEventListener('focusin', ({ target }) => {
    lastField = target instanceof Element && target.closest('.properties-panel') ? target : undefined;
  });
  // A control that an edit has removed leaves the focus nowhere.
  const isInProperties = (): boolean =>
    lastField !== undefined && (lastField === document.activeElement || !lastField.isConnected);
  const dispatch = (event: KeyboardEvent): void => {
    if (event.defaultPrevented || event.isComposing) return;
    const session = currentSession();
    const isTyping = focusedTextField() !== undefined;
    const typesCharacter = IS_MAC ? event.altKey && !event.metaKey : event.getModifierState('AltGraph');
    if (isTyping && typesCharacter) return;
    const meant = commandsFor(event, commands(session)).filter(
      ({ keys = [], whileTyping, notInProperties }) =>
        (whileTyping || !isTyping) && !(notInProperties && isInProperties()) && !CLIPBOARD_KEYS.includes(keys[0] ?? ''),
    );
    if (meant.length === 0) return;
    const command = isOverlayOpen() ? undefined : meant.find((command) => isEnabled(session, command));
    // Also when nothing runs, or Ctrl+S would save the web page and F5 reload it.
    if (command || event.ctrlKey || event.metaKey || /^F\d/.test(event.key)) event.preventDefault();
    const excuse = isOverlayOpen() && !event.repeat && meant[0]?.underDialog;
    if (excuse) notify('info', excuse);
    if (!command) return;
    event.stopPropagation();
    if (!(event.repeat && command.whileTyping)) void runCommand(session, command);
  };
  window.addEventListener('keydown', (event) => comesBeforeControls(event) && dispatch(event), { capture: true });
  window.addEventListener('keydown', dispatch);
}
