import type { Command } from '../core/commands/command.ts';

/** A key or gesture that one view handles itself. These lists only describe them. */
type ViewKey = readonly [label: string, ...keys: string[]];

const RESET_FIELD: ViewKey = ['Reset the field to its default', 'Alt+R'];
const BIND_FIELD: ViewKey = ['Switch constant or variable', 'Alt+B'];

export const VIEW_KEYS: Readonly<Record<string, readonly ViewKey[]>> = {
  Canvas: [
    ['Select the first object', 'Enter'],
    ['Select the next, previous', 'Tab', 'Shift+Tab'],
    ['Edit the text or group', 'Enter'],
    ['Nudge', 'Arrows', 'Shift+Arrows'],
    ['Resize', 'Mod+Arrows'],
    ['Add to the selection', 'Shift+Click'],
    ['Duplicate by dragging', 'Alt+Drag'],
    ['Ignore guides and grid', 'Mod+Drag'],
    ['Pan', 'Space+Drag'],
    ['Zoom at the pointer', 'Mod+Wheel'],
    ['Cancel a drag, deselect', 'Escape'],
  ],
  Properties: [
    RESET_FIELD,
    BIND_FIELD,
    ['Apply, drop a value', 'Enter', 'Escape'],
    ['Step a number', 'ArrowUp', 'ArrowDown'],
    ['List the choices', 'Alt+ArrowDown'],
    ['Move a boundary', 'Arrows', 'Shift+Arrows'],
    ['Split a range, remove it', 'Enter', 'Delete'],
  ],
  'Sheet grid': [
    ['Edit the cell', 'F2'],
    ['Extend the range', 'Shift+Arrows'],
    ['Go to the edge', 'Mod+Arrows'],
    ['Break the line', 'Alt+Enter'],
    ['Fill the range', 'Mod+Enter'],
    ['Select rows', 'Shift+Space'],
    ['Select columns', 'Mod+Space'],
  ],
  'Text editors': [
    ['Complete', 'Mod+Space'],
    ['Go to the definition', 'F12'],
    ['Let Tab leave the editor', 'Mod+M'],
  ],
  Panels: [
    ['Variables: bind to the selection', 'Enter'],
    ['Variables: add to the page', 'Shift+Enter'],
    ['Usages: show the cell', 'Shift+Enter'],
    ['Usages: replace all', 'Mod+Enter'],
    ['Navigation map: zoom', '+', '-'],
  ],
  Manual: [
    ['Back, forward', 'Alt+ArrowLeft', 'Alt+ArrowRight'],
    ['Search the manual', 'Mod+F'],
  ],
  Everywhere: [
    ['Context menu', 'Menu', 'Shift+F10'],
    ['Next, previous control', 'Tab', 'Shift+Tab'],
    ['Along tabs and lists', 'Arrows', 'Home', 'End'],
    ['Close the focused tab', 'Delete'],
    ['Close a menu or dialog', 'Escape'],
  ],
};

/**
 * The view's keys as commands for the palette. Those of a property field press their key on the field that had the
 * focus. The others only tell their key.
 */
export function viewKeyCommands(view: string, focused: Element | null): Command[] {
  return (VIEW_KEYS[view] ?? []).map((viewKey) => {
    const [label, ...keys] = viewKey;
    const letter = [RESET_FIELD, BIND_FIELD].includes(viewKey) ? keys[0]?.at(-1) : undefined;
    const press = { key: letter, code: `Key${letter}`, altKey: true, bubbles: true, cancelable: true };
    return {
      id: `key:${view}:${label}`,
      label,
      keys,
      enabled: () => letter !== undefined && Boolean(focused?.closest('.properties-scroll')),
      run: () => focused?.dispatchEvent(new KeyboardEvent('keydown', press)),
    };
  });
}
