const MAX_STEPS = 200;

/** Computes an array's bound, such as `GVL.PUMPS - 1`. Undefined if it is no whole number, or takes too many steps. */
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
      if (token === '(') {
        const inner = sum();
        return tokens[at++] === ')' ? inner : Number.NaN;
      }
      const [, radix = '10', digits] = /^(?:[a-z]+#)?(?:(2|8|16)#|(?=\d))([\da-f_]+)$/i.exec(token) ?? [];
      if (digits) return Number.parseInt(digits.replaceAll('_', ''), Number(radix));
      return evaluate(constant(token.replace(/^#/, '')));
    };
    const product = (): number => {
      let value = operand();
      while (tokens[at] === '*' || tokens[at] === '/')
        value = tokens[at++] === '*' ? value * operand() : Math.trunc(value / operand());
      return value;
    };
    const sum = (): number => {
      let value = product();
      while (tokens[at] === '+' || tokens[at] === '-') value += tokens[at++] === '+' ? product() : -product();
      return value;
    };
    const value = sum();
    return at === tokens.length ? value : Number.NaN;
  };
  const value = evaluate(text);
  return Number.isSafeInteger(value) ? value : undefined;
}
