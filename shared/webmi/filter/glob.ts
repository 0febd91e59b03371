/**
 * `*` is any text and `?` one character; all else stands for itself. The pieces between the stars are looked for one
 * after the other and never tried again, so the time grows with the text's length times the pattern's at worst.
 */
export function globMatcher(pattern: string): (text: string) => boolean {
  const pieces = pattern.split(/\*+/).map((piece, index, all) => {
    const source = piece.replace(/[\\^$.+()[\]{}|]/g, '\\$&').replaceAll('?', '.');
    return new RegExp(index === all.length - 1 ? `${source}$` : source, index === 0 ? 'suy' : 'sug');
  });
  return (text) => {
    let position = 0;
    for (const piece of pieces) {
      piece.lastIndex = position;
      if (!piece.test(text)) return false;
      position = piece.lastIndex;
    }
    return true;
  };
}
