/** The two-sample Kolmogorov–Smirnov test, as the peer of the drift view. */

/** Its p-value by the limiting distribution, with Stephens's correction for small samples. NaN is ignored. */
export function kolmogorovSmirnovP(first, second) {
  const [a, b] = [first, second].map((values) => Float64Array.from(values.filter((x) => !Number.isNaN(x))).sort());
  let [i, j, distance] = [0, 0, 0];
  while (i < a.length && j < b.length) {
    const value = Math.min(a[i], b[j]);
    while (a[i] === value) i++;
    while (b[j] === value) j++;
    distance = Math.max(distance, Math.abs(i / a.length - j / b.length));
  }
  const root = Math.sqrt((a.length * b.length) / (a.length + b.length));
  const scaled = (root + 0.12 + 0.11 / root) * distance;
  if (scaled < 0.3) return 1;
  let p = 0;
  for (let k = 1; k <= 20; k++) p += 2 * (-1) ** (k - 1) * Math.exp(-2 * (k * scaled) ** 2);
  return p;
}
