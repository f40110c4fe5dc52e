/** The first character of a column of aligned text, and the one after its last. */
export type Extent = readonly [start: number, end: number];

/** How delimited text is split into fields. */
export interface Dialect {
  /** A byte. A space stands for any run of spaces and tabs. */
  readonly delimiter: number;
  readonly quote: number;
  /** A delimiter of several bytes, such as :: or §. `delimiter` then stands in for it. */
  readonly sign?: string;
  /** The number of fields in a row. It helps to tell a quote that is a cell of its own from one that opens a cell. */
  readonly width?: number;
  /** A backslash keeps a delimiter in a cell that has no quotes. */
  readonly escapes?: boolean;
  /** Whole lines stand in quotes, and the quotes within them are doubled. */
  readonly wrapped?: boolean;
  /** Where spaces delimit and the columns are aligned: a cell is what stands in a column, spaces and all. */
  readonly columns?: readonly Extent[];
}
