import { entityKind, type SQL } from 'drizzle-orm';

/** SQL that is built again each time its query is rendered, so that it always uses the current keys. */
export class Deferred {
  /** Lets Drizzle's `is` recognise an instance, even one from another copy of this library. */
  static readonly [entityKind]: string = 'AcsDeferred';
  readonly getSQL: () => SQL;

  constructor(make: () => SQL) {
    this.getSQL = make;
  }

  shouldOmitSQLParens(): boolean {
    return true;
  }
}
