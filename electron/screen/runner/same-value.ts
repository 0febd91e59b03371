import { fromInteger, integerOf, isList, numberOf, type Value, valueText } from '#shared/values/value.ts';

const TOLERANCE = 1e-6;

export function isClose(expected: number, actual: number | undefined): boolean {
  return actual !== undefined && Math.abs(expected - actual) <= TOLERANCE;
}

/** By meaning: `true`, `1` and `"1.0"` are the same. With `exactText`, a text that is found must be the very text. */
export function sameValue(expected: Value, actual: Value | undefined, exactText: boolean): boolean {
  if (actual === undefined) return false;
  if (isList(expected) || isList(actual)) {
    return (
      isList(expected) &&
      isList(actual) &&
      expected.length === actual.length &&
      expected.every((item, index) => sameValue(item, actual[index], exactText))
    );
  }
  if (valueText(expected) === valueText(actual)) return true;
  const [wholeExpected, wholeActual] = [integerOf(expected), integerOf(actual)];
  const isLargeInteger = wholeActual !== undefined && fromInteger(wholeActual) === actual;
  if (exactText && typeof actual === 'string' && !isLargeInteger) return false;
  if (wholeExpected !== undefined && wholeActual !== undefined) return wholeExpected === wholeActual;
  const number = numberOf(expected);
  return number !== undefined && isClose(number, numberOf(actual));
}
