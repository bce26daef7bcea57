// Runs the checks that no subscriber can, just before a query builder executes an insert or an update.

import type { DataSource, EntityMetadata, ObjectLiteral, UpdateQueryBuilder } from 'typeorm';
import { isAbsent } from '../../checks.js';
import { Accessor } from '../../record/accessor.js';
import type { Row } from '../../record/field.js';
import { entityParts, isPlain } from './entity.js';
import { type Builder, checkGeneratedAreSent, checkTiedValues, type RowUpdate } from './tied-values.js';

/** Installs the hook. Call it once for each data source. */
export function hookExecute(source: DataSource): void {
  afterCall(source, 'createQueryBuilder', (builder) => {
    afterCall(builder, 'update', (update) => checkFirst(source, update, updatesOfSave(update)));
    afterCall(builder, 'insert', (insert) => checkFirst(source, insert, (entity) => updatesOfUpsert(insert, entity)));
  });
}

function afterCall(owner: object, method: string, work: (result: Builder, firstArgument: unknown) => void): void {
  const original: (...given: unknown[]) => Builder = Reflect.get(owner, method);
  Reflect.set(owner, method, (...given: unknown[]): Builder => {
    const result = original.apply(owner, given);
    work(result, given[0]);
    return result;
  });
}

function checkFirst(source: DataSource, builder: Builder, updatesOf: (metadata: EntityMetadata) => RowUpdate[]): void {
  const { execute } = builder;
  builder.execute = async () => {
    const { mainAlias, queryType } = builder.expressionMap;
    if (queryType === 'insert') checkGeneratedAreSent(builder);
    const metadata = mainAlias?.hasMetadata ? mainAlias.metadata : undefined;
    // Without accessors nothing is awaited, so the builder runs before its caller can change it.
    if (metadata && entityParts.get(metadata)?.some(({ prototype }) => Accessor.allOf(prototype).length > 0))
      await checkTiedValues(source, builder, updatesOf(metadata));
    return execute.call(builder);
  };
}

/** `save` turns listeners off for its updates, and names one row by its key. Other updates reach the subscriber. */
function updatesOfSave(builder: Builder): () => RowUpdate[] {
  let key: unknown;
  for (const method of ['where', 'whereEntity'] satisfies (keyof UpdateQueryBuilder<Row>)[]) {
    afterCall(builder, method, (_, given) => {
      key = given;
    });
  }
  return () => {
    const { callListeners, valuesSet } = builder.expressionMap;
    return !callListeners && isPlain(key) ? [{ values: valuesSet as Row, where: key }] : [];
  };
}

function updatesOfUpsert({ expressionMap }: Builder, metadata: EntityMetadata): RowUpdate[] {
  const { onUpdate, valuesSet = [] } = expressionMap;
  if (!Array.isArray(onUpdate?.overwrite)) return [];
  const columnsNamed = (names: unknown): EntityMetadata['columns'] =>
    metadata.columns.filter(({ databaseName }) => Array.isArray(names) && names.includes(databaseName));
  const overwritten = columnsNamed(onUpdate.overwrite);
  const target = columnsNamed(onUpdate.conflict);
  const pick = (columns: EntityMetadata['columns'], row: ObjectLiteral): Row => {
    const picked: Row = {};
    for (const column of columns) setPath(picked, column.propertyPath.split('.'), column.getEntityValue(row) ?? null);
    return picked;
  };
  return [valuesSet]
    .flat()
    .filter((row) => target.every((column) => !isAbsent(column.getEntityValue(row))))
    .map((row) => ({ values: pick(overwritten, row), where: target.length > 0 ? pick(target, row) : undefined }));
}

function setPath(row: Row, [name = '', ...rest]: string[], value: unknown): void {
  row[name] = rest.length === 0 ? value : (row[name] ?? {});
  if (rest.length > 0) setPath(row[name] as Row, rest, value);
}
