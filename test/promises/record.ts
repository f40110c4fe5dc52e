/** `npx tsx test/promises/record.ts BUILT_RELEASE OUT.json` records a release's surface. A record is never edited. */
import { writeFileSync } from 'node:fs';
import { fieldsOf, flagsOf, manifestOf } from './surface';

const [folder, out] = process.argv.slice(2);
const views =
  'overview distribution remedies columns skewness projections normal-qq spider-web compare transform spherical principal-line degree'.split(
    ' ',
  );
const commands = [
  ...views.map((view) => `${view} iris.csv`),
  ...['overview', 'skewness', 'normal-qq', 'spider-web'].map((view) => `${view} iris.csv --group Species`),
  'overview vpd.csv',
  ...['overview', 'distribution', 'remedies', 'columns'].map((view) => `${view} faults.csv`),
  ...['overview', 'distribution', 'remedies'].flatMap((view) => [
    `${view} faults.csv --group arm`,
    `${view} faults.csv --weights share`,
  ]),
  'overview joint.csv',
  'distribution faults.csv --changes walk',
  'distribution faults.csv --difference slip,peaks',
  'distribution faults.csv --residuals amount --predictors arm,share',
  'remedies faults.csv --transforms amount=sqrt --without 8',
  'skewness iris.csv --where Species=setosa --columns Sepal.Length,Petal.Width --seed 2 --alpha 0.01 --decimal point',
];
const record = {
  ...manifestOf(folder),
  flags: Object.fromEntries(views.map((view) => [view, flagsOf(folder, view)])),
  fields: Object.fromEntries(commands.map((command) => [command, fieldsOf(folder, command)])),
};
writeFileSync(out, JSON.stringify(record, undefined, 2));
