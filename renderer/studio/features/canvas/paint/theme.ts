const TOKENS = {
  ground: '--surface-canvas',
  surface: '--surface',
  line: '--line',
  lineStrong: '--line-strong',
  textFaint: '--text-faint',
  accent: '--accent',
  accentText: '--accent-text',
  accentSoft: '--accent-soft',
  onAccent: '--on-accent',
  font: '--font-ui',
} as const;

/** The studio's tokens, for a canvas, which cannot read CSS variables. */
export type CanvasTheme = Readonly<Record<keyof typeof TOKENS, string>>;

export function readTheme(element: Element): CanvasTheme {
  const style = getComputedStyle(element);
  const entries = Object.entries(TOKENS).map(([name, token]) => [name, style.getPropertyValue(token)]);
  return Object.fromEntries(entries) as CanvasTheme;
}
