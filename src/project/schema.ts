/** The JSON Schema by which VS Code completes and checks the project's file. The build writes it to dist/. */
import type { ReadOption } from '../table/readOptions';
import { allowedValues, COLUMN_KEYS, FILE_KEYS, FORMAT_VERSION, type KeyOfColumn } from './keys';

function objectOf(properties: Record<string, object>): object {
  return { type: 'object', additionalProperties: false, properties };
}

const TEXT = { type: ['string', 'number'] };

function oneOrMany(item: object): object {
  return { anyOf: [{ type: 'array', items: item }, item] };
}

function optionSchema({ help, widget, takes }: ReadOption): object {
  if (widget.kind === 'choice') {
    const { choices } = widget;
    const [values, labels] = [choices.map(({ value }) => value), choices.map(({ label }) => label)];
    return { description: help, enum: values, enumDescriptions: labels };
  }
  if (typeof takes === 'object')
    return { description: help, type: takes.whole ? 'integer' : 'number', minimum: takes.min, maximum: takes.max };
  return { description: help, ...(takes === 'list' ? oneOrMany(TEXT) : TEXT) };
}

function columnKeySchema(key: KeyOfColumn): object {
  const values = allowedValues(key);
  const item = values ? { enum: values } : TEXT;
  return { description: key.help, ...(key.many ? oneOrMany(item) : item) };
}

export function projectSchema(): object {
  const column = objectOf(Object.fromEntries([...COLUMN_KEYS].map(([name, key]) => [name, columnKeySchema(key)])));
  const file = objectOf({
    ...Object.fromEntries([...FILE_KEYS].map(([name, option]) => [name, optionSchema(option)])),
    columns: { description: 'What each column is, by its name.', type: 'object', additionalProperties: column },
  });
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'How Symmetry Lens reads this project’s data files',
    allowComments: true,
    allowTrailingCommas: true,
    ...objectOf({
      $schema: { type: 'string' },
      formatVersion: { description: 'The version of this file’s format.', const: FORMAT_VERSION },
      files: {
        description: 'Choices for each pattern of paths, such as data/*.csv, relative to this file. Later ones win.',
        type: 'object',
        additionalProperties: file,
        defaultSnippets: [{ label: 'A pattern', body: { '${1:data/*.csv}': { columns: {} } } }],
      },
    }),
  };
}
