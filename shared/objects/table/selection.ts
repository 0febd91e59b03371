/** A selection by the row's identity, so that it stays with its row when rows come, go or are sorted. A follower keeps it. */
export class RowSelection<Id> {
  id: Id | undefined;
  #index = 0;

  /** Nothing while its row is not among these. It searches only when the row is not where it was. */
  indexIn(count: number, idAt: (index: number) => Id | undefined): number | undefined {
    if (this.id === undefined) return undefined;
    if (this.#index < count && idAt(this.#index) === this.id) return this.#index;
    for (let index = 0; index < count; index++) {
      if (idAt(index) !== this.id) continue;
      this.#index = index;
      return index;
    }
    return undefined;
  }
}
