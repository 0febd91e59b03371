const MAX_PLACES = 40;

/** What did not carry over, by its kind. */
export class Losses {
  /** By kind, then by file, the elements. */
  readonly #kinds = new Map<string, Map<string, Set<string>>>();
  readonly #faults = new Set<string>();

  /** A file or a script that cannot be read has a line of its own. */
  addFault(sentence: string): void {
    this.#faults.add(sentence);
  }

  add(kind: string, file: string, element = ''): void {
    const files = this.#kinds.get(kind) ?? new Map<string, Set<string>>();
    this.#kinds.set(kind, files.set(file, (files.get(file) ?? new Set()).add(element)));
  }

  /** One for each kind, the most frequent first. */
  get lines(): string[] {
    const kinds = [...this.#kinds].map(([kind, files]) => {
      const places = [...files].flatMap(([file, elements]) => [...elements].map((element) => ({ file, element })));
      const named = places
        .slice(0, MAX_PLACES)
        .map(({ file, element }, index) =>
          file === places[index - 1]?.file
            ? `, ${element}`
            : `${index > 0 ? '; ' : ''}${file}${element && `: ${element}`}`,
        );
      const more = places.length > MAX_PLACES ? `; and ${places.length - MAX_PLACES} more` : '';
      const line = `${kind.charAt(0).toUpperCase()}${kind.slice(1)} (${places.length}): ${named.join('')}${more}.`;
      return { line, count: places.length };
    });
    return [...this.#faults, ...kinds.sort((a, b) => b.count - a.count).map(({ line }) => line)];
  }
}
