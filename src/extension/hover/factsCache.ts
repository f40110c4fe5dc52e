import type { ColumnAnswer } from '../../analyses/hover/columnAnswers';
import type { ColumnFacts } from '../../analyses/hover/columnFacts';
import type { MetricFacts, MetricIndex } from '../../analyses/hover/metricFacts';
import type { OutlyingRows } from '../../analyses/hover/outlyingRows';
import { range } from '../../shared/arrays';
import type { Table } from '../../table/table';
import { Cancelled } from '../../worker/pool';
import type { Lane } from '../services';

/** So many columns are worked out ahead of the mouse. */
const MOST_AHEAD = 50;

interface Entry {
  readonly facts: Promise<unknown>;
  readonly run: () => Promise<void>;
  readonly drop: () => void;
}

function entryFor(job: () => Promise<unknown>): Entry {
  let controls!: Omit<Entry, 'facts'>;
  const facts = new Promise((resolve, reject) => {
    controls = { run: () => job().then(resolve, reject), drop: () => reject(new Cancelled()) };
  });
  return { facts, ...controls };
}

/**
 * What hovers say about each table, for as long as the table lives. One thread works through a queue, in which
 * what the mouse rests on goes before what was asked for ahead of it.
 */
export class FactsCache {
  private readonly entries = new WeakMap<Table, Map<number | string, Entry>>();
  private queue: Entry[] = [];
  private working = false;

  constructor(private readonly lane: Lane) {}

  column(table: Table, index: number): Promise<ColumnFacts> {
    return this.ask(table, index, () => this.lane.run('columnFacts', { table, index }));
  }

  answers(table: Table, alpha: number): Promise<Map<string, ColumnAnswer>> {
    return this.ask(table, `answers ${alpha}`, () => this.lane.run('columnAnswers', { table, alpha }));
  }

  metrics(table: Table): Promise<MetricIndex | null> {
    return this.ask(table, 'metrics', () => this.lane.run('metricIndex', table));
  }

  metric(table: Table, name: string): Promise<MetricFacts> {
    return this.ask(table, `metric ${name}`, () => this.lane.run('metricFacts', { table, name }));
  }

  outlyingRows(table: Table): Promise<OutlyingRows> {
    return this.ask(table, 'rows', () => this.lane.run('outlyingRows', table));
  }

  /** Works out the first columns, so that their hovers need not wait. Older tables, often outdated, give way. */
  prepare(table: Table, alpha: number): void {
    for (const entry of this.queue.splice(0)) entry.drop();
    const indices = range(Math.min(table.columns.length, MOST_AHEAD));
    const asked = [this.outlyingRows(table), ...indices.reverse().map((index) => this.column(table, index))];
    void Promise.allSettled([...asked, this.answers(table, alpha), this.metrics(table)]);
  }

  /** The latest to be asked for is the first to be done. */
  private ask<Facts>(table: Table, key: number | string, job: () => Promise<Facts>): Promise<Facts> {
    const known = this.entries.get(table) ?? new Map<number | string, Entry>();
    this.entries.set(table, known);
    let entry = known.get(key);
    if (!entry) {
      entry = entryFor(job);
      entry.facts.catch(() => known.delete(key));
      known.set(key, entry);
      this.queue.push(entry);
    } else if (this.queue.includes(entry)) {
      this.queue = [...this.queue.filter((other) => other !== entry), entry];
    }
    if (!this.working) void this.work();
    return entry.facts as Promise<Facts>;
  }

  private async work(): Promise<void> {
    this.working = true;
    // Whatever else is asked for in this turn takes its place in the queue first.
    await Promise.resolve();
    for (let entry; (entry = this.queue.pop());) await entry.run();
    this.working = false;
  }
}
