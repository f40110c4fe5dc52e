import { numberOption } from '../../shared/options';

export const weightOption = numberOption({
  label: 'Weight a',
  help: 'How widely residuals are pooled along the curve: small values look for local departures, large ones for broad.',
  default: 0.5,
  min: 0.001,
  max: 1000,
  advanced: true,
});
