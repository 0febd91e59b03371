const MAX_STEPS = 200;

type Operation = (a: number, b: number) => number;

const onBits =
  (operation: (a: bigint, b: bigint) => bigint): Operation =>
  (a, b) =>
    Number.isSafeInteger(a) && Number.isSafeInteger(b) ? Number(operation(BigInt(a), BigInt(b))) : Number.NaN;

/** From the weakest binding to the strongest. */
const OPERATORS: readonly Readonly<Record<string, Operation>>[] = [
  { OR: onBits((a, b) => a | b) },
  { XOR: onBits((a, b) => a ^ b) },
  { AND: onBits((a, b) => a & b) },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => Math.trunc(a / b), MOD: (a, b) => a % b },
];

/** Computes an array's bound or a state's number, such as `GVL.PUMPS - 1`. Undefined if it is no whole number, or takes too many steps. */
export function wholeNumberOf(text: string, constant: (name: string) => string | undefined): number | undefined {
  let steps = 0;
  const evaluate = (source: string | undefined): number => {
    if (source === undefined || source.length > MAX_STEPS) return Number.NaN;
    const tokens = source.match(/[\p{L}\p{N}_#.]+|\S/gu) ?? [];
    let at = 0;
    const operand = (): number => {
      const token = tokens[at++] ?? '';
      if (++steps > MAX_STEPS) return Number.NaN;
      if (token === '-' || token === '+') return token === '-' ? -operand() : operand();
      if (token === '(') return until(')');
      if (token.toUpperCase() === 'SHL' && tokens[at++] === '(') return until(',') * 2 ** until(')');
      // The type of `INT#-5`.
      if (/^[a-z]+#$/i.test(token)) return operand();
      const [, radix = '10', digits] = /^(?:[a-z]+#)?(?:(2|8|16)#|(?=\d))([\da-f_]+)$/i.exec(token) ?? [];
      if (digits) return Number.parseInt(digits.replaceAll('_', ''), Number(radix));
      return evaluate(constant(token.replace(/^#/, '').replace('#', '.')));
    };
    const expression = (level = 0): number => {
      const operators = OPERATORS[level];
      if (!operators) return operand();
      let value = expression(level + 1);
      for (;;) {
        const operation = operators[tokens[at]?.toUpperCase() ?? ''];
        if (!operation) return value;
        at++;
        value = operation(value, expression(level + 1));
      }
    };
    const until = (end: string): number => {
      const inner = expression();
      return tokens[at++] === end ? inner : Number.NaN;
    };
    const value = expression();
    return at === tokens.length ? value : Number.NaN;
  };
  const value = evaluate(text);
  return Number.isSafeInteger(value) ? value : undefined;
}
