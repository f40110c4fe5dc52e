/** Rows that come in runs. */

/** Standard normal values, each correlated with the one before. */
export function autoregression(random, size, correlation) {
  let last = random.normal();
  return Array.from(
    { length: size },
    () => (last = correlation * last + Math.sqrt(1 - correlation ** 2) * random.normal()),
  );
}

/** Labels v0, v1, …, all equally likely, which are drawn afresh every `run` rows on average. */
export function labelsInRuns(random, size, levels, run = 1) {
  const draw = () => `v${Math.floor(levels * random.uniform())}`;
  let last = draw();
  return Array.from({ length: size }, () => (random.uniform() * run < 1 ? (last = draw()) : last));
}
