import * as refusals from '../../base/refusals.ts';
import { recipeText } from '../../values/recipe-file.ts';
import { ACTUAL } from '../../values/recipe-store.ts';
import { type BookProps, RecipeBook, stopOf } from './book.ts';
import { match, rowsOf, shippedFile } from './machine.ts';
import { Stop, say } from './words.ts';

/** Changes are gathered for this long, so that a slider does not wear out the disk. */
const KEEP_AFTER = 2000;

/** With the flag `Restore`, the server keeps the machine's latest values, and the first panel after its start loads them. */
export class RestoringBook extends RecipeBook {
  #restores = false;
  #phase: 'waiting' | 'restoring' | 'keeping' | 'over' = 'waiting';
  #kept: string | undefined;
  #hasComplained = false;
  #cancel: (() => void) | undefined;

  override update(props: BookProps & { readonly restores?: boolean }): void {
    super.update(props);
    this.#restores = props.restores === true && props.definition !== undefined;
    // An edit that sets the flag is no start-up.
    if (!this.#restores) this.#phase = 'over';
    this.#schedule();
  }

  override askAgain(): void {
    super.askAgain();
    this.#schedule();
  }

  override close(): void {
    super.close();
    this.#phase = 'over';
    this.#cancel?.();
  }

  #schedule(): void {
    if (this.#phase !== 'waiting' && this.#phase !== 'keeping') return;
    this.#cancel ??= this.link.clock.after(this.#phase === 'waiting' ? 0 : KEEP_AFTER, () => {
      this.#cancel = undefined;
      const text = this.#shownText();
      if (text === undefined || !this.#restores) return;
      if (this.#phase === 'waiting') void this.#restore();
      else if (this.isLoading) this.#schedule();
      else if (text !== this.#kept) void this.#keep(text);
    });
  }

  /** Nothing unless every value is good. */
  #shownText(): string | undefined {
    const { link } = this;
    const isGood = this.definition.ingredients.every(({ variable }) => link.slotOf(variable)?.good);
    if (!isGood || link.data.linkState !== 'connected') return undefined;
    const rows = rowsOf(this.targets.map((target) => ({ ...target, value: target.slot.last ?? '' })));
    return recipeText({ type: this.type, title: '', rows });
  }

  async #restore(): Promise<void> {
    const { link, type, definition } = this;
    if (!this.storage.isShared) {
      this.#phase = 'over';
      link.report(refusals.restoreNeedsOurServer({ type }));
      return;
    }
    this.#phase = 'restoring';
    const isCurrent = this.mark();
    try {
      const { isDue, file: kept } = await this.storage.claimRestore(type);
      const usual = definition.shipped.find(({ isDefault }) => isDefault);
      const file = isDue ? (kept ?? (usual && shippedFile(link, definition, usual))) : undefined;
      if (!isCurrent() && file) throw new Stop(['The connection or the user has changed.']);
      if (file) {
        const { settings, differences, faults } = match(link, this.targets, file, type);
        // Nobody is there to be asked.
        const objections = [...faults, ...(kept ? differences : [])];
        if (objections.length > 0) throw new Stop(...objections.slice(0, 3));
        await this.load(type, settings);
      }
    } catch (error) {
      link.report(refusals.recipeNotRestored({ type, reason: this.#reasonOf(error) }));
    }
    if (this.#phase !== 'restoring') return;
    // Only a change is kept, so that a restore which has failed does not cost the kept values.
    [this.#phase, this.#kept] = ['keeping', this.#shownText()];
  }

  #reasonOf(error: unknown): string {
    const [{ lines, message }, wording] = [stopOf(error), this.link.wording()];
    return wording ? lines.map((line) => say(wording, line)).join(' ') : message;
  }

  async #keep(text: string): Promise<void> {
    try {
      await this.storage.change(this.type, { kind: 'save', name: ACTUAL, text, replaces: true });
      [this.#kept, this.#hasComplained] = [text, false];
    } catch (error) {
      const reason = this.#reasonOf(error);
      if (!this.#hasComplained) this.link.report(refusals.recipeNotKept({ type: this.type, reason }));
      this.#hasComplained = true;
    }
  }
}
