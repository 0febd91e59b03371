const PLACES_SHOWN = 5;

export function listPlaces(places: readonly string[]): string {
  const more = places.length - PLACES_SHOWN;
  return places.slice(0, PLACES_SHOWN).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** Gathers what a save has to say: one line for each message, ending in the places that it concerns. */
export class Findings {
  private readonly places = new Map<string, Set<string>>();

  add(message: string, place: string): void {
    this.places.set(message, (this.places.get(message) ?? new Set<string>()).add(place));
  }

  lines(): string[] {
    return [...this.places].map(([message, places]) => `${message}: ${listPlaces([...places])}.`);
  }
}

export interface Report {
  /** Said after saving. */
  readonly notices: Findings;
  /** Said before saving, which then needs consent. */
  readonly reasons: Findings;
}
