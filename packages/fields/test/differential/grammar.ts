// A grammar of SQL fragments that belong to neither ORM. A fragment is a list of texts and of these parts:
// { source }, { source, column }, { value }, { list }, { stored }, and { operator, left, right } for an ORM's own operator.

import { kindOf, literal, TABLES, toPlain } from './tables.js';

export const q = (texts, ...parts) => texts.flatMap((text, at) => [text, parts[at] ?? []].flat());

/** The choices of one query. Half of all queries keep to the forms that must work. */
export class Grammar {
  /** Whether a refusal of this query is a fault. */
  mustWork = true;
  /** Whether the query is built before the key change, and run after it. */
  isEarly: boolean;
  hasSubqueries = true;
  dialect: string;
  #dice;
  #isWild: boolean;
  #aliases = 0;

  constructor(dice, dialect, isEarly) {
    this.#dice = dice;
    this.#isWild = dice.below(2) === 0;
    this.dialect = dialect;
    this.isEarly = isEarly;
  }

  pick = (list) => this.#dice.pick(list);
  oneIn = (count) => this.#dice.below(count) === 0;
  some = (make) => Array.from({ length: 1 + this.#dice.below(3) }, make);

  /** Makes one of the forms that must work, or one that may be refused. `false` stands for a form that does not apply. */
  choose(must, may = []) {
    if (may.length === 0 || !this.#isWild || this.oneIn(2)) return this.pick(must.filter(Boolean))();
    this.mustWork = false;
    return this.pick(may.filter(Boolean))();
  }

  source = (table) => ({ table, alias: `t${this.#aliases++}` });

  column(source, ...kinds) {
    const all = Object.entries(TABLES[source.table]);
    const fitting = all.filter(([, spec]) => kinds.length === 0 || kinds.includes(kindOf(spec)));
    const [column, spec] = this.pick(fitting);
    return { source, column, spec };
  }

  named = (source, column) => ({ source, column, spec: TABLES[source.table][column] });
  value = ({ spec }) => ({ value: this.pick(spec.values) });
  list = ({ spec }) => ({ list: this.some(() => this.pick(spec.values)) });

  /** A column of text, of one of these kinds. */
  text(source, ...kinds) {
    for (;;) {
      const column = this.column(source, ...kinds);
      if (typeof column.spec.values[0] === 'string') return column;
    }
  }

  /** An encrypted column that SQL can compare with a value. */
  encrypted(source) {
    for (;;) {
      const column = this.column(source, 'searchable', this.oneIn(3) && 'random');
      if (column.column !== 'prefs') return column;
    }
  }

  row(table, id) {
    const entries = Object.entries(TABLES[table]).map(([name, { values, unique }]) => {
      if (unique) return [name, `secret-${id}`];
      return [name, this.oneIn(6) ? null : this.pick(values)];
    });
    return { ...Object.fromEntries(entries), id };
  }

  /** New values for some columns that are no key. */
  changes(table) {
    const row = this.row(table, 0);
    const names = Object.keys(row).filter((name) => name !== 'id' && !TABLES[table][name].unique);
    return Object.fromEntries(this.some(() => this.pick(names)).map((name) => [name, row[name]]));
  }

  condition(sources, depth = 2) {
    const inner = () => this.condition(sources, depth - 1);
    const source = this.pick(sources);
    if (depth === 0 || this.oneIn(2)) return this.oneIn(4) ? this.#onPlain(source) : this.#onEncrypted(source, sources);
    return this.choose([
      () => q`(${inner()} and ${inner()})`,
      () => q`(${inner()} or ${inner()})`,
      () => q`(${inner()} OR ${inner()} AND ${inner()})`,
      () => q`(not (${inner()}))`,
      () => q`(case when ${inner()} then 1 else 0 end = 1)`,
      () => q`(${inner()} ${this.pick(["-- it's so\n", "/* it's */", '/* "a ( */'])} and ${inner()})`,
      this.hasSubqueries && (() => this.#subquery(source, depth - 1)),
      this.hasSubqueries && (() => this.#subquery(source, depth - 1)),
    ]);
  }

  #same(left, right, isNegated = this.oneIn(2)) {
    if (this.dialect === 'mysql') return isNegated ? q`(not (${left} <=> ${right}))` : q`${left} <=> ${right}`;
    if (this.dialect === 'sqlite' && this.oneIn(2)) return q`${left} is ${isNegated ? 'not' : ''} ${right}`;
    return q`${left} is ${isNegated ? '' : 'not'} distinct from ${right}`;
  }

  #cast = (operand) => q`cast(${operand} as ${this.dialect === 'mysql' ? 'char' : 'text'})`;

  /** Text in the place of a column, with its name in some quoting and case. */
  #spelt(column) {
    const quoted = { postgres: ['"%"'], mysql: ['`%`'], sqlite: ['"%"', '`%`', '[%]'] }[this.dialect];
    const names = [column.column, column.column.toUpperCase(), ...quoted.map((one) => one.replace('%', column.column))];
    return { ...column, spelling: this.pick(['.', ' . ', './**/']) + this.pick(names) };
  }

  #wrapped(column) {
    const { source } = column;
    return this.pick([
      () => q`${this.pick(['lower', 'upper', 'trim', 'rtrim'])}(${column})`,
      () => q`coalesce(${column}, ${this.value(column)})`,
      () => q`coalesce(${column}, ${this.text(source)})`,
      () => q`nullif(${column}, ${this.value(column)})`,
      () => q`substr(${column}, 1, 10)`,
      () => q`concat(${column}, '')`,
      () => q`case when ${this.#onPlain(source)} then ${column} else ${this.text(source)} end`,
      () => q`case when ${this.#onPlain(source)} then ${column} end`,
      () => q`(select ${column})`,
      () => q`((${column}))`,
      () => this.#cast(column),
      () => q`${column} collate ${{ postgres: '"C"', mysql: 'utf8mb4_general_ci', sqlite: 'nocase' }[this.dialect]}`,
    ])();
  }

  #onPlain(source) {
    const any = this.column(source, 'plain');
    const text = this.text(source, 'plain');
    return this.choose([
      () => q`${any} ${this.pick(['=', '<>', '<', '>='])} ${this.value(any)}`,
      () => q`${any} in ${this.list(any)}`,
      () => q`${any} between ${this.value(any)} and ${this.value(any)}`,
      () => q`${text} like ${{ value: 'open-%' }}`,
      () => q`lower(${text}) = ${this.value(text)}`,
      () => q`coalesce(${text}, 'open-a') = ${this.value(text)}`,
      () => q`${this.#spelt(text)} = ${literal(this.value(text).value)}`,
      () => this.#same(any, this.value(any)),
    ]);
  }

  #onEncrypted(source, sources) {
    const one = this.column(source, 'searchable');
    const any = this.encrypted(source);
    const text = this.text(source, 'searchable', this.oneIn(3) && 'random');
    const other = this.text(this.pick(sources));
    const id = this.named(source, 'id');
    const optional = { value: this.oneIn(3) ? null : this.value(one).value };
    // PostgreSQL finds no type for a parameter in IS NULL.
    const tested = this.dialect === 'postgres' ? this.#cast(optional) : optional;
    const stored = { stored: { ...one, ...this.value(one) } };
    const not = this.pick(['', 'not ']);
    const pair = () => q`(${this.value(id)}, ${this.value(any)})`;
    return this.choose(
      [
        () => q`${one} ${this.pick(['=', '<>', '!='])} ${this.value(one)}`,
        () => q`${this.value(one)} ${this.pick(['=', '<>'])} ${one}`,
        () => q`${one} ${not}in ${this.list(one)}`,
        () => [{ operator: this.pick(['eq', 'ne']), left: one, right: this.value(one) }],
        () => [{ operator: this.pick(['inArray', 'notInArray']), left: one, right: this.list(one) }],
        () => q`${this.column(source, 'searchable', 'random')} is ${not}null`,
        () => q`(${one} = ${optional} or ${tested} is null)`,
        () => q`(${tested} IS NULL OR ${one} = ${optional})`,
        !this.isEarly && (() => q`(${one}) ${not}in ${stored}`),
      ],
      [
        () => q`${any} ${this.pick(['=', '<>', '<', '>=', '>'])} ${this.value(any)}`,
        () => q`${any} ${not}between ${this.value(any)} and ${this.value(any)}`,
        () => q`${text} ${not}like ${{ value: 'secret-a%' }}`,
        () => this.#same(any, this.oneIn(4) ? { value: null } : this.value(any)),
        () => this.#same(this.value(any), any),
        () => this.#same(text, other),
        () => q`(${id}, ${any}) ${this.pick(['=', '<>', '>'])} ${pair()}`,
        () => q`(${id}, ${any}) ${not}in (${pair()}, ${pair()})`,
        () => q`${this.value(text)} ${not}in (${text}, ${this.text(source, 'searchable')})`,
        () => q`${any} ${not}in (${this.value(any)}, ${this.pick(['null', { value: null }])})`,
        () => q`${text} ${not}in (${this.value(text)}, ${other})`,
        () => q`${text} ${this.pick(['=', '<>'])} ${other}`,
        () => q`${any} = ${literal(toPlain(this.value(any).value))}`,
        () => q`${this.#spelt(any)} = ${this.value(any)}`,
        () => q`${this.#wrapped(text)} ${this.pick(['=', '<>'])} ${this.value(text)}`,
        () => q`${this.value(text)} = ${this.#wrapped(text)}`,
        () => q`${this.#wrapped(text)} is ${not}null`,
        () => q`coalesce(${any}, ${this.value(any)}) is ${not}null`,
        () => q`${text} = ${this.pick([q`lower`, q`trim`, q``])}(${this.value(text)})`,
        () => q`${text} = ${this.#cast(this.value(text))}`,
        () => q`length(${text}) = 10`,
        () => q`case ${any} when ${this.value(any)} then 1 when ${this.value(any)} then 2 else 0 end = 1`,
        () => q`(${any} = ${this.value(any)}) is ${this.pick(['null', 'not true', 'false'])}`,
        () => q`not ${any} = ${this.value(any)}`,
        () => q`(not ${tested} is not null or ${one} <> ${optional})`,
        () => q`(case when ${tested} is null then true else ${one} = ${optional} end)`,
        () => [{ operator: 'eq', left: q`${any}`, right: this.value(any) }],
        () => [{ operator: this.pick(['gt', 'eq']), left: any, right: this.value(any) }],
        this.dialect === 'postgres' && (() => q`${text} = any(array[${this.value(text)}, ${this.value(text)}])`),
        this.dialect === 'postgres' && (() => q`${text}::text = ${this.value(text)}`),
        this.dialect !== 'postgres' && (() => q`${any} = ${this.value(any)} = 0`),
        this.dialect !== 'mysql' && (() => q`${text} = ${this.value(text)} || ''`),
      ],
    );
  }

  #subquery(around, depth) {
    const outer = { ...around, isOuter: true };
    // MySQL cannot read the table that it changes.
    const tables = Object.keys(TABLES).filter((table) => around.alias || table !== around.table);
    const source = this.source(this.pick(tables));
    const [from, id, outerId] = [{ source }, this.named(source, 'id'), this.named(outer, 'id')];
    const where = () => this.condition([source], depth);
    const text = this.text(source, 'searchable', 'random');
    const plain = this.text(source, 'plain');
    const name = this.pick(['email', 'name', 'note', 'x']);
    const { alias: d } = this.source();
    const value = this.value(text);
    const second = this.source(this.pick(tables));
    const union = this.pick(['union all', 'union']);
    const both = q`select ${id} as id, ${text} as ${name} from ${from} ${union}
      select ${this.named(second, 'id')}, ${this.text(second)} from ${{ source: second }}`;
    return this.choose(
      [
        () => q`${outerId} in (select ${id} from ${from} where ${where()})`,
        () => q`exists (select 1 from ${from} where ${id} = ${outerId} and ${this.condition([source, outer], depth)})`,
        () => q`${outerId} <= (select count(${text}) from ${from} where ${where()})`,
        () => q`${outerId} in (select ${id} from ${from} where ${plain.column} = ${this.value(plain)})`,
        () =>
          q`${outerId} in (select id from (select ${id} as id, ${plain} as ${name} from ${from}) ${d}
            where ${name} = ${this.value(plain)})`,
      ],
      [
        () => q`${outerId} in (select ${id} from ${from} where ${text.column} = ${value})`,
        () =>
          q`${outerId} in (select id from (select ${id} as id, ${text} ${this.pick(['as ', ''])}${name} from ${from}) ${d}
            where ${this.pick([`${d}.`, ''])}${name} = ${value})`,
        () => q`${outerId} in (select id from (select * from ${from}) ${d} where ${d}.${text.column} = ${value})`,
        () =>
          q`${outerId} in (with ${d} (id, ${name}) as (select ${id}, ${text} from ${from})
            select id from ${d} where ${name} = ${value})`,
        () =>
          q`${outerId} in (with ${d} as (select ${source.alias}.* from ${from}) select id from ${d} where ${text.column} <> ${value})`,
        () => q`${outerId} in (select id from (${both}) ${d} where ${name} = ${value})`,
        () => q`${value} in (select ${text} from ${from} where ${id} = ${outerId})`,
        () => q`(select ${text} from ${from} where ${id} = ${outerId}) = ${value}`,
        () => q`${this.text(outer)} ${this.pick(['in', 'not in'])} (select ${text} from ${from} where ${where()})`,
        () => q`${this.text(outer, 'searchable')} in (select ${plain} from ${from})`,
        () => q`${this.text(outer, 'searchable')} in (select ${value})`,
        () => q`${outerId} = (select ${id} from ${from} order by ${this.pick([text, plain])}, ${id} limit 1)`,
        () =>
          q`${outerId} = (select id from (select ${id} as id, ${text} as ${name} from ${from} order by ${this.pick(['2', name])}, 1 limit 1) ${d})`,
        () =>
          q`${outerId} <= (select count(*) from ${from} join ${{ source: second }} using (${this.pick(['email', 'name', 'note', 'id'])}))`,
        () => q`${outerId} <= (select count(*) from ${from} natural join ${{ source: second }})`,
      ],
    );
  }

  /** Something to select beside the key. */
  selected(source) {
    const text = this.text(source, 'searchable', 'random');
    const id = this.named(source, 'id');
    return this.choose(
      [
        () => q`${this.column(source)}`,
        () => q`upper(${this.text(source, 'plain')})`,
        () => q`case when ${this.condition([source], 0)} then 1 else 0 end`,
        () => q`count(${text}) over (order by ${id})`,
      ],
      [
        () => this.#wrapped(text),
        () => this.#wrapped(text),
        () => q`length(${text})`,
        () => q`rank() over (order by ${text})`,
        () => q`${this.pick(['lag', 'first_value', 'max'])}(${text}) over (order by ${id})`,
        source.table !== 'posts' && (() => q`count(*) over (partition by ${this.column(source, 'random')})`),
      ],
    );
  }

  /** A deterministic column is never grouped, since equal values differ while two keys are live. */
  grouped = (source) =>
    this.choose(
      [() => this.column(source, 'plain')],
      [() => this.column(source, source.table === 'posts' ? 'plain' : 'random')],
    );

  aggregate(source) {
    const any = this.encrypted(source);
    return this.choose(
      [() => q`count(${this.column(source)})`, () => q`max(${this.column(source, 'plain')})`, () => q`count(*)`],
      [
        () => q`count(distinct ${this.grouped(source)})`,
        () => q`count(coalesce(${any}, ${this.value(any)}))`,
        () => q`count(${this.#wrapped(this.text(source, 'searchable', 'random'))})`,
        () => q`${this.pick(['min', 'max'])}(${any})`,
        source.table === 'users' && (() => q`sum(${this.named(source, this.pick(['pin', 'score']))})`),
      ],
    );
  }

  sorted = (source) => this.choose([() => this.column(source, 'plain')], [() => this.encrypted(source)]);

  /** A column, and the SQL that an update gives it. */
  assignment(source) {
    const target = this.named(source, source.table === 'posts' ? 'name' : 'note');
    const plain = this.text(source, 'plain');
    const id = this.named(source, 'id');
    const value = () => this.value(target);
    return this.choose(
      [
        () => [target.column, q`${target}`],
        () => [plain.column, q`upper(${plain})`],
        () => [plain.column, q`case when ${this.condition([source], 0)} then 'open-a' else ${plain} end`],
      ],
      [
        () => [target.column, q`${value()}`],
        () => [target.column, q`${literal(value().value)}`],
        () => [target.column, q`case ${id} when 1 then ${value()} when 2 then ${value()} else ${target} end`],
        () => [target.column, q`case when ${this.condition([source], 0)} then ${value()} end`],
        () => [target.column, q`coalesce(${target}, ${value()})`],
        () => [target.column, q`${this.text(source)}`],
        () => [target.column, this.#wrapped(target)],
        () => [target.column, q`lower(${value()})`],
        () => [plain.column, q`${target}`],
        () => [plain.column, this.#wrapped(target)],
      ],
    );
  }
}
