/** The form in which names are compared: they ignore case and outer spaces. */
export function nameKey(name: string): string {
  return name.trim().toLowerCase();
}
