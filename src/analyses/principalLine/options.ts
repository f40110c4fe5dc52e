import { choiceOption, numbersOption, type ValuesOf } from '../../shared/options';
import { transformOptions } from '../quantilePairs/transformed';
import { weightOption } from '../selfConsistency/options';

export const principalLineOptions = {
  line: choiceOption({
    label: 'Line',
    help: 'The line to test. Every line passes through the mean.',
    choices: [
      { value: 'first-component', label: 'First principal component' },
      { value: 'second-component', label: 'Second principal component' },
      { value: 'x-axis', label: 'Along the x axis' },
      { value: 'y-axis', label: 'Along the y axis' },
      { value: 'y-on-x', label: 'Regression of y on x' },
      { value: 'x-on-y', label: 'Regression of x on y' },
    ],
    default: 'first-component',
  }),
  direction: {
    ...numbersOption({
      label: 'Direction',
      help: 'A direction x,y in the columns’ units, chosen without looking at the data, to test in place of the line.',
      placeholder: 'or any x,y',
      default: undefined,
      count: [2, 2],
      min: -1e300,
      max: 1e300,
    }),
    expects: 'two numbers, such as 2,1',
  },
  weight: weightOption,
  ...transformOptions,
};

export type PrincipalLineOptions = ValuesOf<typeof principalLineOptions>;
