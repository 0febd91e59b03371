import fc from 'fast-check';

/** `scripts/fuzz.mjs` sets these for the long run. */
const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const SHORT_RUNS = 30;
/** As for a refusal. One mutation can make 3,000 objects, and checking and drawing those takes half of it. */
const MAX_MILLISECONDS = 1000;

function processorMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** A long run of one piece of text is shown as that piece and a count. */
function abridged(input: unknown): string {
  return JSON.stringify(input)
    .replace(/(.{1,24}?)\1{20,}/g, (run, piece: string) => `«${piece} × ${run.length / piece.length}»`)
    .slice(0, 1000);
}

/** Fails with the input that `use` throws on. Only the long run also fails one that is slow. */
export async function fuzz<Input>(inputs: fc.Arbitrary<Input>, use: (input: Input) => unknown): Promise<void> {
  const timeOf = async (input: Input): Promise<number> => {
    const start = processorMilliseconds();
    await use(input);
    return processorMilliseconds() - start;
  };
  const property = fc.asyncProperty(inputs, async (input) => {
    // Loading and collecting garbage take time too, so a slow input gets a second try.
    const isSlow = (await timeOf(input)) > MAX_MILLISECONDS && SECONDS > 0 && (await timeOf(input)) > MAX_MILLISECONDS;
    if (isSlow) throw new Error(`It takes more than ${MAX_MILLISECONDS} ms of processor time.`);
  });
  const end = Date.now() + SECONDS * 1000;
  for (let seed = SEED; seed === SEED || Date.now() < end; seed++) {
    const result = await fc.check(property, { seed, numRuns: SHORT_RUNS, endOnFailure: true });
    if (result.failed)
      throw new Error(`Seed ${seed} gives ${abridged(result.counterexample?.[0])}`, { cause: result.errorInstance });
  }
}
