import axe from 'axe-core';

/** What axe-core finds wrong with the page that holds `body`, as "rule: elements". */
export async function violationsIn(body) {
  // Sent through the debugger, which the page's policy does not govern.
  if (!(await body.evaluate(() => 'axe' in window)))
    await body.evaluate((_, source) => void (0, eval)(source), axe.source);
  return body.evaluate(async () => {
    // Style sheets are not fetched, which the policy forbids. A chart is one image, whose thousands of marks are not read.
    const context = { exclude: ['.plot svg'] };
    const { violations } = await window.axe.run(context, { preload: false, resultTypes: ['violations'] });
    return violations.map(
      ({ id, nodes }) =>
        `${id}: ${nodes
          .slice(0, 3)
          .map(({ html, failureSummary }) => `${html.slice(0, 120)} ${failureSummary}`)
          .join(' | ')}`,
    );
  });
}
