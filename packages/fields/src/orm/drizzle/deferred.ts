import type { SQL } from 'drizzle-orm';

/** SQL that is made anew each time that its query becomes text, and so always has the keys of that moment. */
export class Deferred {
  readonly getSQL: () => SQL;

  constructor(make: () => SQL) {
    this.getSQL = make;
  }

  shouldOmitSQLParens(): boolean {
    return true;
  }
}
