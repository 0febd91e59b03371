import type { Point } from '../paint/geometry.ts';
import type { LiveObject } from '../runtime/stage/live-object.ts';
import type { OperatorInput } from '../runtime/stage/operator-input.ts';
import type { OpenPage } from '../runtime/stage/page-stack.ts';
import type { Step } from './steps.ts';

/** What an operator does to faceplates without touching an object. It decides what later steps can reach. */
export class FaceplateSteps {
  readonly #places = new Map<LiveObject, Point>();
  #isKeyDown = false;
  #isInInput = false;

  /** What closes during an input was closed by its action. Losing the focus lifts a key too, though none was down. */
  noteInput({ kind }: OperatorInput): void {
    if (kind === 'keyUp' && !this.#isKeyDown) return;
    if (kind === 'key' || kind === 'keyUp') this.#isKeyDown = kind === 'key';
    this.#isInInput = true;
    void Promise.resolve().then(() => {
      this.#isInInput = false;
    });
  }

  /** The faceplates that lie elsewhere than when this was last asked. With `all`, every one. */
  moves(shown: readonly OpenPage[], all = false): Step[] {
    return shown.flatMap(({ page, root }) => {
      if (!root.opener) return [];
      const [was, { x, y }] = [this.#places.get(root), root.box];
      this.#places.set(root, { x, y });
      return all || (was && (was.x !== x || was.y !== y)) ? { move: { page: page.name, x, y } } : [];
    });
  }

  /** Notes where new ones are, and tells whether one has gone that nothing but Escape can have closed. */
  follow(shown: readonly OpenPage[]): boolean {
    const open = new Set(shown.map(({ root }) => root));
    const gone = [...this.#places.keys()].filter((root) => !open.has(root));
    const fresh = shown.filter(({ root }) => root.opener && !this.#places.has(root));
    for (const root of gone) this.#places.delete(root);
    this.moves(fresh);
    return (
      !this.#isInInput &&
      fresh.length === 0 &&
      gone.some((root) => root.opener && open.has(root.opener.instance.root) && root.mayStayOpen)
    );
  }
}
