/** One open popup. */
export interface PopupView {
  readonly element: HTMLElement;
  /** It stands at its object, and a press beside it closes it. Otherwise it is in the middle, and waits for an answer. */
  readonly isAnchored: boolean;
  /** Called once it is in the page. */
  focus(): void;
  /** Its object has changed. */
  refresh?(): void;
  /** It has been closed. */
  dispose?(): void;
}
