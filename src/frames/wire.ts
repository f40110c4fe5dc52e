/**
 * What passes between us and the programs in media/frames. A request is JSON in base64, so that no name in it can be
 * taken for code. An answer is JSON in base64, a full stop, and the bytes of its pieces in base64.
 */
import * as v from 'valibot';
import { InputError } from '../shared/errors';
import { quoted, shorten } from '../shared/format';

export type FrameRequest =
  | { readonly ask: 'list' }
  | { readonly ask: 'header'; readonly variable: string }
  /** Asks for a piece of each of `columns` in turn, until about `bytes` are filled or a column does not fit whole. */
  | {
      readonly ask: 'chunk';
      readonly variable: string;
      /** The stamp that came with the header. It tells whether the frame has changed since. */
      readonly stamp: string;
      /** Places in the header's list, and whether each is wanted as numbers. */
      readonly columns: readonly number[];
      readonly numeric: readonly boolean[];
      /** The row at which the first column goes on. */
      readonly start: number;
      readonly bytes: number;
      /** Texts are cut to this many characters. */
      readonly longest: number;
      /** How many rows to draw at random, or 0 for all. They keep their order. */
      readonly sample: number;
      readonly seed: number;
    };

/** Takes a request to a kernel or a debugger, and gives its answer. */
export type Channel = (request: FrameRequest) => Promise<string>;

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

export const listingSchema = v.object({
  frames: v.array(v.object({ variable: v.string(), type: v.string(), rows: count, columns: count })),
});

export const headerSchema = v.object({
  library: v.picklist(['pandas', 'polars', 'numpy', 'r']),
  single: v.boolean(),
  rows: count,
  stamp: v.string(),
  /** The levels of the index, or the row names, come first. */
  columns: v.array(
    v.object({
      name: v.nullable(v.string()),
      /** The frame's own name for it is a string. */
      byName: v.boolean(),
      index: v.boolean(),
      kind: v.picklist(['number', 'duration', 'date', 'text', 'other']),
      /** The library's word for its type. */
      type: v.string(),
    }),
  ),
});

/**
 * A piece is `count` little-endian doubles, or as many 32-bit indices into its `levels`, with −1 for missing.
 * `altered`: whole numbers were rounded, or texts cut.
 */
export const chunkSchema = v.object({
  pieces: v.pipe(
    v.array(v.object({ count: v.pipe(count, v.minValue(1)), levels: v.array(v.string()), altered: v.boolean() })),
    v.minLength(1),
  ),
});

export type ListedFrame = v.InferOutput<typeof listingSchema>['frames'][number];
export type Header = v.InferOutput<typeof headerSchema>;
export type ColumnHeader = Header['columns'][number];

const problemSchema = v.object({
  problem: v.picklist(['gone', 'name', 'type', 'changed', 'error']),
  detail: v.string(),
});

/** The variable no longer exists, or what held it has ended. */
export class FrameGone extends InputError {}

function errorFor({ problem, detail }: v.InferOutput<typeof problemSchema>, subject: string): InputError {
  switch (problem) {
    case 'gone':
      return new FrameGone(`${subject} is gone: there is no variable of that name now. Run the code that makes it.`);
    case 'name':
      return new InputError(`${subject} cannot be reached without running code. Assign it to a variable first.`);
    case 'type':
      return new InputError(
        `${subject} is of type ${quoted(detail)}. Choose a data frame, a series, or an array of one or two dimensions.`,
      );
    case 'changed':
      return new InputError(`${subject} changed while it was being read. Try again when the cells have finished.`);
    case 'error':
      return new InputError(`${subject} could not be read: ${shorten(detail, 300)}`);
  }
}

export function damagedAnswer(): InputError {
  return new InputError('The data arrived incomplete, so none of it is used. Try again.');
}

function parsedJson(base64: string): unknown {
  try {
    return JSON.parse(Buffer.from(base64, 'base64').toString());
  } catch {
    throw damagedAnswer();
  }
}

/** Sends a request and checks the answer against `schema`. */
export async function ask<Said>(
  channel: Channel,
  request: FrameRequest,
  schema: v.GenericSchema<unknown, Said>,
): Promise<{ said: Said; data: Buffer }> {
  const parts = (await channel(request)).split('.');
  if (parts.length !== 2) throw damagedAnswer();
  const json = parsedJson(parts[0]);
  if (v.is(problemSchema, json))
    throw errorFor(json, request.ask === 'list' ? 'The list of variables' : quoted(request.variable));
  const parsed = v.safeParse(schema, json);
  if (!parsed.success) throw damagedAnswer();
  return { said: parsed.output, data: Buffer.from(parts[1], 'base64') };
}
