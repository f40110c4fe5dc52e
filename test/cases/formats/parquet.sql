-- Writes the Parquet files of this folder: duckdb < parquet.sql
create table types as select
  ['3.2', null, 'nan', 'inf', '-0.5'][i]::double as double,
  [3.2, 1, null, 2, 7][i]::float as float,
  [12.34, -0.05, null, 1, 2][i]::decimal(9, 2) as price,
  ['-12345678901234567890.123456789', '0.1', '3', null, '5'][i]::decimal(38, 9) as wide,
  [9007199254740993, -5, null, 7, 70][i]::bigint as big,
  [4000000000, 1, 5, null, 3][i]::uinteger as unsigned,
  ['a', 'ü, "b"', null, 'a', 'NA'][i] as word,
  ['1.5', '2.5', null, '7', '8'][i] as spelled,
  i % 2 = 0 as flag,
  date '1969-12-29' + i::integer as day,
  timestamp '1969-12-31 23:59:58.000001' + to_seconds(i) as moment,
  timestamptz '2024-01-31 09:30:00+00' + to_hours(i) as zoned,
  time '09:30:00' + to_minutes(i) as clock,
  case when i <> 2 then {x: i / 2, deep: {y: -i}} end as point,
  [[1, 2], [], null, [null, 4], [5]][i] as list,
  map {'k': i} as map,
  to_days(i::integer) as wait
from range(1, 6) numbers(i);
copy types to 'types.parquet';

create table plain as select (i * i % 101) / 4 as x, 'g' || i % 3 as g from range(5000) numbers(i);
copy plain to 'snappy.parquet' (compression snappy, row_group_size 2048);
copy plain to 'gzip.parquet' (compression gzip, row_group_size 2048);
copy plain to 'zstd.parquet' (compression zstd, row_group_size 2048, parquet_version v2);
copy plain to 'brotli.parquet' (compression brotli, row_group_size 2048);
copy plain to 'lz4.parquet' (compression lz4, row_group_size 2048);
