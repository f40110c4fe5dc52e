import type { ValuesOf } from '../../shared/options';
import { commonOptions } from '../analysis';

export const normalQqOptions = commonOptions;

export type NormalQqOptions = ValuesOf<typeof normalQqOptions>;
