const [SPACE, DELETE] = [32, 127];

/** Empty, or white space alone. It is asked of every cell, and most tell by their first character. */
export function isBlank(text: string): boolean {
  if (text.length === 0) return true;
  const first = text.charCodeAt(0);
  return (first <= SPACE || first > DELETE) && text.trim() === '';
}
