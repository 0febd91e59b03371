/** 0 is `A`, 26 is `AA`. */
export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

export function columnIndex(letters: string): number {
  let index = 0;
  for (let at = 0; at < letters.length; at++) {
    const code = letters.charCodeAt(at);
    index = index * 26 + code - (code >= 97 && code <= 122 ? 96 : 64);
  }
  return index - 1;
}

/** Both indices count from 0: row 11, column 10 is `K12`. */
export function cellAddress(rowIndex: number, column: number): string {
  return `${columnLetters(column)}${rowIndex + 1}`;
}
