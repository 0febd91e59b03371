/** A reason as a key, which `live.text` words in the current language if it is one of ours. A key holds no braces. */
export function reasonKey(reason: string): string {
  return /[{}]/.test(reason) ? reason : `T{${reason}}`;
}
