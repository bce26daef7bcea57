// Rewrites tests for equality, the only search that an encrypted column allows. Each value becomes a list of all the texts
// that it may be stored as.

import { isAbsent } from '../../checks.js';
import type { Mapping } from '../mapping.js';
import { columnIn, encryptedIn, leavesOf, type Operand, PENDING, requirePlain, type Value } from './operand.js';
import type { Rewriter } from './rewriter.js';
import type { Scope } from './scope.js';
import type { Span } from './tokens.js';

/** An operand, and its position in the SQL. */
export interface Side {
  operand: Operand;
  span: Span;
}

/** A test of whether the left side equals any of the candidates. */
interface Equality {
  left: Side;
  candidates: Side[];
  isNegated: boolean;
  /** Whether it treats null as a value, as IS DISTINCT FROM does. */
  isNullSafe: boolean;
  span: Span;
}

/** Rewrites a test that has an encrypted column in it, or refuses it. */
export function compare(test: Equality, scope: Scope): void {
  const { left, candidates, isNegated, isNullSafe, span } = test;
  const sides = [left, ...candidates];
  if (!sides.some(({ operand }) => encryptedIn(operand)) || isUpsertChangeTest(test, scope)) return;
  const writer = new EqualityWriter(scope.rewriter, isNullSafe);
  const mapping = columnIn(left.operand);
  let text: string;
  if (mapping) text = writer.inListSql(mapping, left, candidates, isNegated, true);
  else {
    const tests = candidates.map((candidate) => writer.equalSql(left, candidate, true));
    text = isNegated ? `(NOT (${tests.join(' OR ')}))` : `(${tests.join(' OR ')})`;
  }
  if (writer.hasEncrypted) scope.rewriter.replace(span, text);
}

/** Whether an upsert is testing if a value has changed. That is allowed: at worst, it causes a needless write. */
function isUpsertChangeTest({ left, candidates, isNegated }: Equality, { proposed }: Scope): boolean {
  if (!proposed || !isNegated || candidates.length !== 1) return false;
  const right = leavesOf((candidates[0] as Side).operand);
  return leavesOf(left.operand).every((one, at) => {
    const other = right[at];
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

  equalSql(left: Side, right: Side, isOutermost: boolean): string {
    const ofLeft = columnIn(left.operand);
    if (ofLeft) return this.inListSql(ofLeft, left, [right], false, isOutermost);
    const ofRight = columnIn(right.operand);
    if (ofRight) return this.inListSql(ofRight, right, [left], false, isOutermost);
    const leftMembers = membersOf(left);
    const rightMembers = membersOf(right);
    if (leftMembers && leftMembers.length === rightMembers?.length)
      return `(${leftMembers.map((member, at) => this.equalSql(member, rightMembers[at] as Side, false)).join(' AND ')})`;
    if (left.operand.kind !== 'stored' && right.operand.kind !== 'stored')
      for (const { operand } of [left, right]) requirePlain(operand);
    const nullSafe = { postgres: 'IS NOT DISTINCT FROM', mysql: '<=>', sqlite: 'IS' }[this.#rewriter.statement.dialect];
    return `(${this.#render(left)}) ${this.#isNullSafe ? nullSafe : '='} (${this.#render(right)})`;
  }

  inListSql(mapping: Mapping, column: Side, candidates: Side[], isNegated: boolean, isOutermost: boolean): string {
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
    if (operand.kind !== 'value' || operand.form === 'default') return refuseComparison(mapping);
    if (operand.form === 'null') return ['NULL'];
    if (operand.form === 'literal')
      return mapping.isStored(operand.text) ? [this.#render(candidate)] : refuseComparison(mapping);
    return this.#lookUp(mapping, operand, isDirect);
  }

  #lookUp(mapping: Mapping, given: Extract<Value, { parameters: unknown }>, isDirect: boolean): string[] {
    const rewriter = this.#rewriter;
    if (given.isConverted) refuseComparison(mapping);
    return given.parameters.flatMap((parameter) => {
      const isValue = parameter.isValue === 'when compared' ? isDirect : parameter.isValue;
      if ((!isValue || mapping.holds === 'ciphertext') && mapping.isStored(parameter.value))
        return [rewriter.statement.bind(parameter.value, parameter)];
      const value = rewriter.takeValue(mapping, parameter);
      if (!given.span && !isAbsent(value)) refuseComparison(mapping);
      mapping.checkSearchable();
      this.hasEncrypted = true;
      if (isAbsent(value)) return ['NULL'];
      const texts = value === PENDING ? [PENDING] : mapping.column.lookup(value);
      return texts.map((text) => rewriter.statement.bind(text, parameter));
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
