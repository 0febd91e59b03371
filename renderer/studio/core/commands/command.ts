import type { LucideIcon } from 'lucide-react';
import type { Session } from '../project/session.ts';

/** Something that the user can do. Menus, the command palette, keys and buttons all run these. */
export interface Command {
  /** Such as `file.save`. */
  readonly id: string;
  readonly label: string;
  readonly icon?: LucideIcon;
  /** Such as `Mod+Shift+S`, where Mod is Ctrl or Cmd. The first is the one shown. */
  readonly keys?: readonly string[];
  /** Its keys also work while a text field has the focus. */
  readonly whileTyping?: boolean;
  /** Its keys also edit values, so they do nothing while the focus is in Properties or was lost there. */
  readonly notInProperties?: boolean;
  /** No key runs a command while a dialog or menu is open. This is said then, where silence would look like a fault. */
  readonly underDialog?: string;
  /** These three are asked often, so they must be quick. This one names what it would act on now. */
  labelNow?(session: Session): string;
  enabled?(session: Session): boolean;
  checked?(session: Session): boolean;
  run(session: Session): unknown;
}
