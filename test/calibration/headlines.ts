/** Studies of what a view tells the user: each run makes a table and hands it to `runAnalysis`. */
import { runAnalysis } from '../../src/analyses/run';
import type { Request } from '../../src/report/request';
import type { Outcome } from '../../src/report/outcome';
import { serialWork, type Work } from '../../src/shared/work';
import type { Random } from '../../src/stats/basic/random';
import { markdownTable } from '../support/markdown';
import { type Cells, tableFrom } from '../support/tables';
import { type Bound, isNear, missesOf, mostFalseAlarms } from './bounds';
import { type Cell, type Outputs, percent, rateOf, REPLICATES, SIZES, type Study } from './study';

/** Draws a data set of `size` rows, for `tableFrom`. */
export type Draw = (random: Random, size: number) => Cells;

export interface Alternative {
  readonly draw: Draw;
  /** The sizes to run it at, each with the least power that it must show: 0 only reports the power. */
  readonly least: Readonly<Record<number, number>>;
}

export interface Design {
  /** Its options get the run's seed, and 99 replicates unless they say otherwise. */
  readonly request: Request;
  /** What sets it apart from the view's other studies, such as "three groups". */
  readonly setting?: string;
  /** What the nulls have in common, for the table: "symmetric" unless given. */
  readonly hypothesis?: string;
  /** Data on which the headline should find nothing. */
  readonly nulls: Readonly<Record<string, Draw>>;
  readonly alternatives: Readonly<Record<string, Alternative>>;
  /** The sizes to run the nulls at, each with its number of runs. */
  readonly runs: Readonly<Record<number, number>>;
  /** The runs of an alternative at any size; 300 unless given. */
  readonly powerRuns?: number;
  /** What is counted; the envelope's `decision.rejected` unless given. */
  readonly finds?: (outcome: Outcome) => boolean;
  /** Other tests that the view shows, counted on the same runs and held to the same false alarms. */
  readonly others?: Readonly<Record<string, (outcome: Outcome) => boolean>>;
  /** Tests that are counted but held to nothing, such as those that assume normality. */
  readonly unbound?: Readonly<Record<string, (outcome: Outcome) => boolean>>;
  /** The name of the markers in the page between which `others` and `unbound` are tabled. */
  readonly detail?: string;
  /** In place of `serialWork`, for instance to spare a simulation on which nothing that is counted depends. */
  readonly work?: Work;
}

interface DataCell extends Cell {
  readonly data: string;
  readonly size: number;
}

export function outcomeOf(cells: Cells, request: Request, seed: number, work = serialWork): Promise<Outcome> {
  const options = { replicates: REPLICATES, seed, ...request.options };
  return runAnalysis({ tables: [tableFrom(cells)], request: { ...request, options } }, work);
}

function rejected({ envelope }: Outcome): boolean {
  if (envelope.decision === null) throw new Error(`No decision: ${envelope.headline}`);
  return envelope.decision.rejected;
}

/** "4.1", or "3.2–6.0" over several cells; empty for none. */
function spanOf(rates: readonly number[]): string {
  return rates.length === 0 ? '' : [...new Set([Math.min(...rates), Math.max(...rates)].map(percent))].join('–');
}

export function headlineStudy(design: Design): Study {
  const { request, setting, hypothesis = 'symmetric', finds = rejected, others = {}, unbound = {} } = design;
  const suffix = setting ? `, ${setting}` : '';
  const tests = Object.entries({ headline: finds, ...others, ...unbound });
  const held = 1 + Object.keys(others).length;

  /** `bounds[i]` is for the i-th of `tests`. */
  const cellOf = (data: string, draw: Draw, size: number, runs: number, bounds: Bound[]) => ({
    key: `${data}, n = ${size}`,
    data,
    size,
    runs,
    bounds,
    async run(random: Random, seed: number) {
      const outcome = await outcomeOf(draw(random, size), request, seed, design.work);
      return tests.map(([, test]) => Number(test(outcome)));
    },
    doubtful: (outputs: Outputs, errors: number) =>
      bounds.some((bound, i) => isNear(rateOf(outputs, i), outputs.length, bound, errors)),
  });
  const nulls = Object.entries(design.nulls).flatMap(([data, draw]) =>
    Object.entries(design.runs).map(([size, runs]) =>
      cellOf(data, draw, +size, runs, new Array(held).fill({ most: mostFalseAlarms(+size) })),
    ),
  );
  const powers = Object.entries(design.alternatives).flatMap(([data, { draw, least }]) =>
    Object.entries(least).map(([size, power]) =>
      cellOf(data, draw, +size, design.powerRuns ?? 300, power > 0 ? [{ least: power }] : []),
    ),
  );
  const cells = [...nulls, ...powers];
  const allSizes = [...new Set(cells.map(({ size }) => size))].sort((a, b) => a - b);
  const named = (data: string): [string, DataCell[]] => [data, cells.filter((cell) => cell.data === data)];
  const summary: [string, DataCell[]][] = [[`_${hypothesis}_`, nulls], ...Object.keys(design.alternatives).map(named)];
  const everyLine = [...new Set(cells.map(({ data }) => data))].map(named);

  const judge: Study['judge'] = (outputsOf, quick) => {
    const linesOf = (label: string, test: number, lines: [string, DataCell[]][], sizes: number[]) =>
      lines
        .map(([data, some]) => [
          label,
          data,
          ...sizes.map((n) => spanOf(some.flatMap((cell) => (cell.size === n ? rateOf(outputsOf(cell), test) : [])))),
        ])
        .filter((line) => line.slice(2).some(Boolean));
    const tableOf = (first: number, lines: [string, DataCell[]][]) =>
      markdownTable(
        ['Test', 'Data', ...allSizes.map((size) => `${size} rows`)],
        tests.flatMap(([label], i) => (i < first ? [] : linesOf(label, i, lines, allSizes))),
      );
    const check = (label: string, outputs: Outputs, bounds: Bound[]) =>
      bounds.flatMap((bound, i) =>
        missesOf(`${tests[i][0]}, ${label}`, rateOf(outputs, i), outputs.length, bound, quick),
      );
    // Pooled, even a quick run has enough runs to show a level that is a little too high everywhere.
    const pooled = nulls.filter(({ size }) => size >= 50);
    return {
      headlines: linesOf(`\`${request.analysis}\`${suffix}`, 0, summary, SIZES),
      markdown: design.detail && tableOf(1, summary),
      log: tableOf(0, everyLine),
      misses: [
        ...cells.flatMap((cell) => check(cell.key, outputsOf(cell), cell.bounds)),
        ...check('all nulls from 50 rows', pooled.flatMap(outputsOf), pooled[0]?.bounds ?? []),
      ],
    };
  };
  return { name: design.detail ?? `${request.analysis}${suffix}`, cells, judge };
}
