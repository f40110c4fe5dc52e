/** Parquet has no type for durations. Their writers store whole numbers, and say in the file's metadata what those are. */
import type { FileMetaData } from 'hyparquet';
import { durationsInSchema } from '../arrow/file';

const DIGITS_OF_UNITS: Readonly<Record<string, number | undefined>> = { s: 0, ms: 3, us: 6, ns: 9 };

interface PandasColumn {
  readonly name: unknown;
  readonly field_name?: string;
  readonly numpy_type?: string;
}

function durationsOfPandas(json: string): [string[], number][] {
  const { columns } = JSON.parse(json) as { columns: readonly PandasColumn[] };
  return columns.flatMap(({ name, field_name: field, numpy_type: type = '' }): [string[], number][] => {
    const digits = DIGITS_OF_UNITS[/^timedelta64\[(\w+)\]$/.exec(type)?.[1] ?? ''];
    return digits === undefined ? [] : [[[field ?? String(name)], digits]];
  });
}

/** Gives, for the path of a column of durations, how many digits of its numbers are a fraction of a second. */
export async function durationDigitsIn(
  metadata: FileMetaData,
): Promise<(path: readonly string[]) => number | undefined> {
  const [arrow, pandas] = ['ARROW:schema', 'pandas'].map(
    (wanted) => metadata.key_value_metadata?.find(({ key }) => key === wanted)?.value,
  );
  let found: [readonly string[], number][] = [];
  try {
    if (arrow) found = await durationsInSchema(Buffer.from(arrow, 'base64'));
    else if (pandas) found = durationsOfPandas(pandas);
  } catch {
    // Unreadable metadata is ignored: the columns are still valid as the whole numbers that are stored.
  }
  const digits = new Map(found.map(([path, count]) => [JSON.stringify(path), count]));
  return (path) => digits.get(JSON.stringify(path));
}
