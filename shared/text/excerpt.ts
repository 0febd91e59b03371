export function shortened(text: string, length = 40): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Text quoted for a message: on one line, and short. */
export function excerpt(text: string): string {
  return JSON.stringify(shortened(text));
}

/** The first few, for a notice. */
export function someOf(items: readonly string[], most = 4): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}
