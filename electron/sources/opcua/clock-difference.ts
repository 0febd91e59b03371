/** A sentence about a PLC whose clock is so many milliseconds ahead of ours. */
export function describeClock(ahead: number): string {
  const minutes = Math.round(Math.abs(ahead) / 60_000);
  if (minutes < 2) return "The PLC's clock agrees with this computer's.";
  const span = minutes > 2880 ? `${Math.round(minutes / 1440)} days` : `${minutes} minutes`;
  return `The PLC's clock is ${span} ${ahead > 0 ? 'ahead of' : 'behind'} this computer's.`;
}
