/** The generated Python and R, run in the real interpreters, must give the new columns of the exported CSV. */
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  CASES,
  EVERY_FAMILY,
  expectRows,
  folder,
  laterZero,
  lines,
  positive,
  python,
  r,
  remedied,
  whole,
  written,
} from './support';

const literal = JSON.stringify;

/** Each reads a frame `df`, runs the code as a released script would, and prints the new columns. */
const runners = {
  python: (code, read, names) =>
    python(
      code,
      `df = ${read}`,
      'before = df.copy()',
      `print(transform(df)[${literal(names)}].to_csv(index=False, header=False), end="")`,
      'assert df.equals(before)',
    ),
  r: (code, read, names) =>
    r(
      code,
      `df <- ${read}`,
      `write.table(transform(df)[c(${names.map((name) => literal(name))})], sep = ",", row.names = FALSE, col.names = FALSE)`,
    ),
};

const readers = {
  python: (path, more = '') => `pd.read_csv(${literal(path)}${more})`,
  r: (path, more = '') => `read.csv(${literal(path)}, check.names = FALSE${more})`,
};

const [a, b, n] = [positive('a'), positive('b'), whole('n')];

/** A file's text, its transforms, and what else each language needs to read it. */
const FILES = {
  'a space after each comma': [lines(['age, amount'], (i) => `${a[i]}, ${b[i]}`), 'amount=log'],
  'a repeated name': [lines(['pay,,pay'], (i) => `${a[i]},,${b[i]}`), 'pay=sqrt,pay (2)=log'],
  'a repeated name beside row names': [lines(['pay,pay'], (i) => `r${i},${a[i]},${b[i]}`), 'pay=sqrt,pay (2)=log'],
  'a repeated name beside quoted row names': [lines(['"pay","pay"'], (i) => `"r${i}",${a[i]},${b[i]}`), 'pay (2)=log'],
  'a repeated name beside an index': [lines([',pay,pay'], (i) => `${i},${a[i]},${b[i]}`), 'pay (2)=log'],
  'no header': [lines([], (i) => `${a[i]},${b[i]}`), 'column 2=log', ['header=None', 'header = FALSE']],
  'a title': [lines(['Sales by shop', '', 'a,b'], (i) => `${a[i]},${b[i]}`), 'b=log', ['skiprows=2', 'skip = 2']],
  'signs, units and separators': [
    lines(
      ['share,price,mass'],
      (i) => `${i === 3 ? 'n/a' : `${a[i]}%`},"$${(1000 * n[i]).toLocaleString('en')}.50",${b[i]} kg`,
    ),
    'share=log,price=log,mass=sqrt',
  ],
};

describe.each(['python', 'r'])('in %s', (language) => {
  const [runner, reader] = [runners[language], readers[language]];

  test.each(CASES)('%s', async (_, { prepare }) => {
    const { path, code, names, expected } = await prepare();
    expectRows(runner(await code(language), reader(path), names), expected);
  });

  test.each(Object.entries(FILES))('%s', async (_, [text, transforms, settings]) => {
    const path = written('data.csv', text);
    const { code, names, expected } = await remedied(path, { options: { transforms } });
    const [source, setting] = [await code(language), settings?.[Number(language === 'r')]];
    if (setting) expect(source).toContain(`read it with ${setting}.`);
    expectRows(runner(source, reader(path, setting && `, ${setting}`), names), expected);
  });

  test.each([false, true])('decimal commas, read as numbers already: %s', async (parsed) => {
    const path = written(
      'data.csv',
      lines(['a;b'], (i) => `${a[i].toFixed(2)};${b[i].toFixed(2)}`.replaceAll('.', ',')),
    );
    const { code, names, expected } = await remedied(path, { options: { transforms: 'b=log' } });
    const mark = parsed ? `, ${language === 'r' ? 'dec' : 'decimal'} = ","` : '';
    expectRows(runner(await code(language), reader(path, `, sep = ";"${mark}`), names), expected);
  });

  const clock = (seconds, parts) =>
    [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60]
      .slice(-parts)
      .map((part) => String(part).padStart(2, '0'))
      .join(':');

  test('durations in every form, with gaps', async () => {
    const forms = {
      lap: (i) => (n[i] < 10 ? `${n[i] + 40}.25` : `1:${String(n[i] % 60).padStart(2, '0')}.5`),
      length: (i) => (i === 2 ? '' : clock(n[i] * 7, 2)),
      'hours worked': (i) => clock(n[i] * 7, 2),
      elapsed: (i) => (i % 2 ? `${n[i]}-${clock(n[i], 3)}` : clock(n[i] * 9000, 3)),
      wait: (i) => (i === 5 ? 'NaT' : `${i % 3} days ${clock(n[i], 3)}`),
      film: (i) => (i % 2 ? `${n[i]}h ${i}m` : `P1DT${n[i]}M3.5S`),
    };
    const path = written(
      'data.csv',
      lines([Object.keys(forms).join()], (i) =>
        Object.values(forms)
          .map((form) => form(i))
          .join(),
      ),
    );
    const { code, names, expected } = await remedied(path, {
      options: { transforms: Object.keys(forms).map((name) => `${name}=log`) },
    });
    expectRows(runner(await code(language), reader(path, language === 'r' ? '' : ', dtype="string"'), names), expected);
  });

  /** The message with which the code stops. */
  const refusal = (code, read) =>
    language === 'r'
      ? r(code, `cat(tryCatch(add_transformed(${read})[[1]][0], error = conditionMessage))`)
      : python(code, `try: transform(${read})`, 'except ValueError as error: print(error)');
  const european = (cell) =>
    remedied(
      written(
        'data.csv',
        lines(['a;b'], (i) => `${a[i].toFixed(1).replace('.', ',')};${cell(i)}`),
      ),
      { options: { transforms: 'b=log' } },
    );

  test('points between thousands are read from text, and stop the code once taken for decimals', async () => {
    const { code, names, expected } = await european((i) => (n[i] * 97).toLocaleString('de'));
    const [source, asText] = [await code(language), language === 'r' ? 'colClasses = "character"' : 'dtype=str'];
    expect(refusal(source, reader('data.csv', ', sep = ";"'))).toContain(`read the file as text, with ${asText}`);
    expectRows(runner(source, reader('data.csv', `, sep = ";", ${asText}`), names), expected);
  });

  test('decimal commas that a reader has dropped stop the code', async () => {
    const { code } = await european((i) => b[i].toFixed(2).replace('.', ','));
    const read =
      language === 'r' ? 'data.frame(a = 1.5, b = c(724, 113))' : 'pd.read_csv("data.csv", sep=";", thousands=",")';
    expect(refusal(await code(language), read)).toContain('decimal commas: it seems to have been misread');
  });

  test.each([
    ['a magnitude', (i) => `${a[i]}${i % 2 ? 'k' : 'M'}`, 'read it as plain numbers first'],
    ['a minus behind the digits, beside a gap', (i) => (i === 1 ? '' : i === 2 ? '3-' : a[i]), 'Cannot read'],
  ])('%s stops the code', async (_, cell, message) => {
    const path = written(
      'data.csv',
      lines(['a,b'], (i) => `${b[i]},${cell(i)}`),
    );
    const { code } = await remedied(path, { options: { transforms: 'b=asinh' } });
    expect(refusal(await code(language), reader(path))).toContain(message);
  });

  test.runIf(language === 'r')('minutes and seconds that readr has taken for hours stop the code', async () => {
    const { code } = await remedied(
      written(
        'data.csv',
        lines(['length'], (i) => clock(n[i] * 7, 2)),
      ),
      { options: { transforms: 'length=log' } },
    );
    const read = 'list2DF(list(length = structure(c(13260, 7500), class = c("hms", "difftime"), units = "secs")))';
    expect(refusal(await code('r'), read)).toContain('holds durations: it seems to have been misread');
  });

  test('a later value outside the domain gives a gap', async () => {
    const { code, rows, expected } = await laterZero();
    const later = written('later.csv', ['a,b', ...rows].join('\n') + '\n');
    expectRows(runner(await code(language), reader(later), ['log_a', 'sqrt_b']), expected);
  });

  test('the inverse gives the file’s values again', async () => {
    const { path, code, names } = await EVERY_FAMILY.prepare();
    const [source, read] = [await code(language), reader(path)];
    const printed =
      language === 'python'
        ? python(
            source,
            `new = transform(${read})`,
            `print(pd.DataFrame({name: inverse(name, new[name]) for name in ${literal(names)}}).to_csv(index=False, header=False), end="")`,
          )
        : r(
            source,
            `new <- add_transformed(${read})`,
            `back <- sapply(tail(names(new), ${names.length}), function(name) inverse_transform(name, new[[name]]))`,
            'write.table(back, sep = ",", row.names = FALSE, col.names = FALSE)',
          );
    expectRows(printed, EVERY_FAMILY.rows);
  });
});

test('pandas finds a year that heads a column of a workbook', async () => {
  const path = join(folder, 'years.xlsx');
  python(
    'import pandas as pd',
    `pd.DataFrame({"shop": [f"s{i}" for i in range(60)], 2019: ${literal(a)}, 2020: ${literal(b)}}).to_excel(${literal(path)}, index=False)`,
  );
  const { code, names, expected } = await remedied(path, { options: { transforms: '2020=log' } });
  expectRows(runners.python(await code('python'), `pd.read_excel(${literal(path)})`, names), expected);
});

describe('R', () => {
  const large = () =>
    remedied(
      written(
        'data.csv',
        lines(['2019,big (n)'], (i) => `${a[i]},${n[i]}000000001`),
      ),
      {
        options: { transforms: '2019=log,big (n)=reciprocal:0.5' },
      },
    );

  test.each([
    [
      'integer64',
      '{ df <- data.table::fread("data.csv", header = TRUE); stopifnot(inherits(df[[2]], "integer64")); df }',
    ],
    ['the names that read.csv makes by default', 'read.csv("data.csv")'],
  ])('takes %s', async (_, read) => {
    const { code, expected } = await large();
    const printed = r(
      await code('r'),
      `new <- add_transformed(${read})`,
      'cat(sprintf("%.15g,%.15g\\n", new[[3]], 1e10 * new[[4]]), sep = "")',
    );
    expectRows(
      printed,
      expected.map(([log, reciprocal]) => [log, 1e10 * reciprocal]),
    );
  });

  test('leaves base R’s transform working, with the caller’s variables', async () => {
    const script = 'f <- function(k) transform(data.frame(u = 1:2), d = u * k)$d; cat(f(3))';
    expect(r(await (await large()).code('r'), script)).toBe('3 6');
  });
});
