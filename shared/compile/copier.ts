import type { ObjectType } from '../objects/kit/object-type.ts';

type Fields = Readonly<Record<string, unknown>>;
export type Copier = (fields: Fields) => Record<string, unknown>;

// V8 copies quickly only where one spread in the source meets at most four shapes. Past that a copy takes five times as long,
// and is half as large again. So these are alike on purpose.
const COPIERS: readonly Copier[] = [
  (fields) => ({ ...fields }),
  (fields) => ({ ...fields }),
  (fields) => ({ ...fields }),
  (fields) => ({ ...fields }),
  (fields) => ({ ...fields }),
  (fields) => ({ ...fields }),
  (fields) => ({ ...fields }),
  (fields) => ({ ...fields }),
];

const copiers = new Map<ObjectType, Copier>();

/** For the properties of a type's objects. */
export function copierOf(type: ObjectType): Copier {
  const copier = copiers.get(type) ?? (COPIERS[copiers.size % COPIERS.length] as Copier);
  copiers.set(type, copier);
  return copier;
}
