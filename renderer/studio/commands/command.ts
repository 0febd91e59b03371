import type { LucideIcon } from 'lucide-react';

/** Something that the user can do. Menus, the command palette, keys and buttons all run these. */
export interface Command {
  /** Such as `file.save`. */
  readonly id: string;
  readonly label: string;
  /** For the list of keys, when the label names what it would act on now. */
  readonly plainLabel?: string;
  readonly icon?: LucideIcon;
  /** Such as `Mod+Shift+S`, where Mod is Ctrl or Cmd. The first is the one shown. */
  readonly keys?: readonly string[];
  /** Its keys also work while a text field has the focus. */
  readonly whileTyping?: boolean;
  /** Its keys also edit values, so they do nothing while the focus is in Properties or was lost there. */
  readonly notInProperties?: boolean;
  /** These two are asked often, so they must be quick. */
  enabled?(): boolean;
  checked?(): boolean;
  run(): unknown;
}
