/** Numbers that name, count or date rows, rather than measure anything. */

/** "id", "user_id", "ID card" and "PassengerId", but not "acid" or "COVID". */
const ID_WORD = /(?:^|[\s_.-])(?:id|uid|uuid|zip|zipcode|postcode|fips)$|^id[\s_.-]|^(?:row ?names?|unnamed: 0)$/i;
const CAMEL_CASE_ID = /[a-z]I[dD]$/;
/** These may as well name a measurement, so the numbers must also rise from row to row. */
const COUNTER_WORD = /^(?:#|index|idx|rows?|row[\s_.]?(?:no|num|number)|no\.?|nr\.?|obs|case|record|serial|seq)$/i;
/** Not "sales to date". */
const DATE_WORD = /^(?!.*to.?date)(?:.*[\s_.-])?(?:date|datum|fecha)$|^day$/i;
const CAMEL_CASE_DATE = /[a-z](?<!To)Date$/;

/** A shorter run of 1, 2, 3 may well be doses or scores. */
const SHORTEST_COUNTER = 10;

function isCounter(values: Float64Array): boolean {
  const first = values[0];
  return (
    values.length >= SHORTEST_COUNTER &&
    (first === 0 || first === 1) &&
    values.every((value, row) => value === first + row)
  );
}

/** 20240131 and the like. */
function isCompactDate(value: number): boolean {
  const month = Math.floor(value / 100) % 100;
  const day = value % 100;
  return (
    Number.isInteger(value) &&
    value > 1900_00_00 &&
    value < 2100_00_00 &&
    month >= 1 &&
    month <= 12 &&
    day >= 1 &&
    day <= 31
  );
}

/** A spreadsheet's count of days, for 1954 to 2064. */
function isSerialDate(value: number): boolean {
  return value >= 20_000 && value <= 60_000;
}

/** Dates written as numbers. One in 27 numbers of the right size passes for 20240131, so five need no name to back them. */
export function holdsDates(name: string, values: Float64Array): boolean {
  const all = (test: (value: number) => boolean): boolean =>
    values.every((value) => test(value) || Number.isNaN(value));
  if (DATE_WORD.test(name) || CAMEL_CASE_DATE.test(name)) return all(isCompactDate) || all(isSerialDate);
  return all(isCompactDate) && values.filter(isCompactDate).length >= 5;
}

export function isIdentifier(name: string, values: Float64Array): boolean {
  if (isCounter(values)) return true;
  if (ID_WORD.test(name) || CAMEL_CASE_ID.test(name)) {
    return values.every((value) => Number.isInteger(value) || Number.isNaN(value));
  }
  const rises = (value: number, row: number): boolean =>
    Number.isInteger(value) && (row === 0 || value > values[row - 1]);
  return COUNTER_WORD.test(name) && values.every(rises);
}
