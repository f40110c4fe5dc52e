import type { Beyond, BodyHistogram } from './figures';
import { formatValue, plural } from './format';

/** "Beyond the bars: 3 values up to 9999.", or undefined where a histogram's bars hold every value. */
export function beyondWords({ below, above }: BodyHistogram): string | undefined {
  const side = (beyond: Beyond | undefined, way: string): string[] => {
    if (!beyond) return [];
    return [`${plural(beyond.count, 'value')} ${beyond.count === 1 ? 'of' : way} ${formatValue(beyond.farthest)}`];
  };
  const sides = [...side(below, 'down to'), ...side(above, 'up to')];
  return sides.length > 0 ? `Beyond the bars: ${sides.join(', and ')}.` : undefined;
}
