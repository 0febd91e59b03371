import type { TextFile } from '../../objects/kit/dialogs.ts';
import type { Swipe } from '../../objects/kit/page-motion.ts';
import type { Point } from '../../paint/geometry.ts';
import type { LiveObject } from './live-object.ts';

export type Answer = 'yes' | 'no' | 'ok' | { readonly text: string } | { readonly file: TextFile };

/** What the operator does, told before it takes effect. Points are the screen's. */
export type OperatorInput =
  | { readonly kind: 'down'; readonly pointer: number; readonly object: LiveObject; readonly point: Point }
  /** `over` is what takes input there. A pointer that was cancelled has no point. */
  | { readonly kind: 'up'; readonly pointer: number; readonly point?: Point; readonly over?: LiveObject | undefined }
  | { readonly kind: 'key'; readonly object: LiveObject; readonly key: string; readonly repeated: boolean }
  | { readonly kind: 'swipe'; readonly direction: Swipe }
  /** Space or Enter was let go, or the focus has left while it was down. */
  | { readonly kind: 'keyUp' }
  /** A keypad's text, or the entry chosen from a list. */
  | { readonly kind: 'enter'; readonly object: LiveObject; readonly text: string }
  /** To the dialog that an object has opened. */
  | { readonly kind: 'answer'; readonly answer: Answer }
  /** The text just entered was not taken. */
  | { readonly kind: 'refused'; readonly reason: string };
