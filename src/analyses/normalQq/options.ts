import type { ValuesOf } from '../../shared/options';
import { commonOptions } from '../analysis';

export const options = commonOptions;

export type Chosen = ValuesOf<typeof options>;
