import { type LoggerInterface, parse, View, type ViewOptions } from 'vega';
import { expressionInterpreter } from 'vega-interpreter';
import { compile, type TopLevelSpec } from 'vega-lite';

/** A Vega view of a spec. Expressions are interpreted, since a strict content security policy forbids `eval`. */
export function viewOf(spec: TopLevelSpec, logger: LoggerInterface, options: ViewOptions): View {
  const runtime = parse(compile(spec, { logger }).spec, undefined, { ast: true });
  return new View(runtime, { ...options, logger, expr: expressionInterpreter });
}
