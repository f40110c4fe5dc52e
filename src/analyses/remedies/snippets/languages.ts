import { excel } from './excel';
import { python } from './python';
import { r } from './r';
import { sql } from './sql';

/** By the name that `--code` takes. */
export const LANGUAGES = { python, r, sql, excel } as const;

export type LanguageId = keyof typeof LANGUAGES;
