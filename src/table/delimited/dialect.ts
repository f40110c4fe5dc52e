/** The bytes that split delimited text. A space as the delimiter stands for any run of spaces and tabs. */
export interface Dialect {
  readonly delimiter: number;
  readonly quote: number;
}
