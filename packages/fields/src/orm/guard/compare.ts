// Equality, the one test that an encrypted column can answer: each value becomes all the texts that it may be stored as.

import { isAbsent } from '../../column.js';
import type { Mapping } from '../mapping.js';
import { columnIn, demandPlain, type Given, LATER, leavesOf, type Operand, secretIn } from './operand.js';
import type { Rewriter } from './rewriter.js';
import type { Scope } from './scope.js';
import type { Span } from './tokens.js';

/** An operand, and where it stands. */
export interface Side {
  operand: Operand;
  span: Span;
}

/** A test of whether the left side equals any of the candidates. */
export interface Equality {
  left: Side;
  candidates: Side[];
  isNegated: boolean;
  /** Whether it takes null for a value, as IS DISTINCT FROM does. */
  isNullSafe: boolean;
  span: Span;
}

/** Rewrites a test that has an encrypted column in it, or refuses it. */
export function compare(test: Equality, scope: Scope): void {
  const { left, candidates, isNegated, isNullSafe, span } = test;
  const sides = [left, ...candidates];
  if (!sides.some(({ operand }) => secretIn(operand)) || isUpsertsCheck(test, scope)) return;
  const writer = new EqualityWriter(scope.rewriter, isNullSafe);
  const mapping = columnIn(left.operand);
  let text: string;
  if (mapping) text = writer.isAmong(mapping, left, candidates, isNegated, true);
  else {
    const tests = candidates.map((candidate) => writer.isEqual(left, candidate, true));
    text = isNegated ? `(NOT (${tests.join(' OR ')}))` : `(${tests.join(' OR ')})`;
  }
  if (writer.hasEncrypted) scope.rewriter.replace(span, text);
}

/** An upsert may ask whether a value has changed. Two texts of one value then only cause a write that was not needed. */
function isUpsertsCheck({ left, candidates, isNegated }: Equality, { proposed }: Scope): boolean {
  if (!proposed || !isNegated || candidates.length !== 1) return false;
  const [these, those] = [leavesOf(left.operand), leavesOf((candidates[0] as Side).operand)];
  return these.every((one, at) => {
    const other = those[at];
    if (one.kind !== 'column' || other?.kind !== 'column') return false;
    return one.name === other.name && one.row.table === other.row.table && [one.row, other.row].includes(proposed);
  });
}

class EqualityWriter {
  /** Whether any value was encrypted. If none was, the test stays as it was written. */
  hasEncrypted = false;
  readonly #rewriter: Rewriter;
  readonly #isNullSafe: boolean;

  constructor(rewriter: Rewriter, isNullSafe: boolean) {
    this.#rewriter = rewriter;
    this.#isNullSafe = isNullSafe;
  }

  isEqual(left: Side, right: Side, isOutermost: boolean): string {
    const [ofLeft, ofRight] = [columnIn(left.operand), columnIn(right.operand)];
    if (ofLeft) return this.isAmong(ofLeft, left, [right], false, isOutermost);
    if (ofRight) return this.isAmong(ofRight, right, [left], false, isOutermost);
    const [these, those] = [membersOf(left), membersOf(right)];
    if (these && these.length === those?.length)
      return `(${these.map((member, at) => this.isEqual(member, those[at] as Side, false)).join(' AND ')})`;
    if (left.operand.kind !== 'stored' && right.operand.kind !== 'stored')
      for (const { operand } of [left, right]) demandPlain(operand);
    const nullSafe = { postgres: 'IS NOT DISTINCT FROM', mysql: '<=>', sqlite: 'IS' }[this.#rewriter.statement.dialect];
    return `(${this.#render(left)}) ${this.#isNullSafe ? nullSafe : '='} (${this.#render(right)})`;
  }

  isAmong(mapping: Mapping, column: Side, candidates: Side[], isNegated: boolean, isOutermost: boolean): string {
    const isDirect = isOutermost && !this.#isNullSafe && column.operand.kind === 'column' && column.operand.isBare;
    const texts = candidates.flatMap((candidate) => this.#textsOf(mapping, candidate, isDirect));
    const name = this.#render(column);
    const among = `${name} ${isNegated ? 'NOT IN' : 'IN'} (${texts.join(', ')})`;
    if (texts.length === 0) return isNegated ? '(1 = 1)' : '(1 = 0)';
    if (!this.#isNullSafe) return among;
    if (texts[0] === 'NULL') return `(${name} IS ${isNegated ? 'NOT NULL' : 'NULL'})`;
    return isNegated ? `(${name} IS NULL OR ${among})` : `(${name} IS NOT NULL AND ${among})`;
  }

  /** The SQL for each text that a candidate may be stored as. */
  #textsOf(mapping: Mapping, candidate: Side, isDirect: boolean): string[] {
    const { operand } = candidate;
    if (operand.kind === 'stored') return [this.#render(candidate)];
    if (operand.kind !== 'given' || operand.form === 'default') return refuseComparison(mapping);
    if (operand.form === 'null') return ['NULL'];
    if (operand.form === 'literal')
      return mapping.isStored(operand.text) ? [this.#render(candidate)] : refuseComparison(mapping);
    return this.#lookUp(mapping, operand, isDirect);
  }

  #lookUp(mapping: Mapping, given: Extract<Given, { parameters: unknown }>, isDirect: boolean): string[] {
    const rewriter = this.#rewriter;
    if (given.isConverted) refuseComparison(mapping);
    return given.parameters.flatMap((parameter) => {
      const isValue = parameter.isValue === 'when compared' ? isDirect : parameter.isValue;
      if ((!isValue || mapping.holds === 'ciphertext') && mapping.isStored(parameter.value))
        return [rewriter.statement.bind(parameter.value, parameter)];
      const value = rewriter.take(mapping, parameter);
      if (!given.span && !isAbsent(value)) refuseComparison(mapping);
      mapping.checkSearchable();
      this.hasEncrypted = true;
      if (isAbsent(value)) return ['NULL'];
      return (value === LATER ? [LATER] : mapping.column.lookup(value)).map((text) =>
        rewriter.statement.bind(text, parameter),
      );
    });
  }

  #render({ span }: Side): string {
    return this.#rewriter.render(span);
  }
}

function membersOf({ operand }: Side): Side[] | undefined {
  if (operand.kind !== 'tuple') return undefined;
  return operand.spans?.map((span, at) => ({ span, operand: operand.parts[at] as Operand }));
}

function refuseComparison(mapping: Mapping): never {
  return mapping.refuse('It can be compared only with a parameter, not with a column, a literal or other SQL.');
}
