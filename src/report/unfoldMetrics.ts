interface Entry {
  readonly name: string;
  readonly groups?: readonly { readonly name: string; readonly listedAs?: string }[];
}

/** The `columns` of a view's JSON as its page lists them: the metrics of a long table in the place of their column. */
export function unfoldMetrics<Column extends Entry>(columns: readonly Column[]): Column[] {
  return columns.flatMap((column) =>
    column.groups?.[0]?.listedAs === undefined
      ? column
      : column.groups.map((metric) => ({ ...metric, name: metric.listedAs }) as Column),
  );
}
