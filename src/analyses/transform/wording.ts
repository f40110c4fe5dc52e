export { formulaOf } from '../quantilePairs/powerWords';
