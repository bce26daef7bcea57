// The plaintext of an attr_encrypted attribute: its text, or what its marshaler makes of it.

import { bytesOf, decodeString, textOf } from '../text.js';
import { dateOf, isExactDate, isMidnight } from '../values/dates.js';
import { firstJson, firstMarshalFloat } from '../values/first-release.js';
import { hasExactNumbers, readJson, writeJson } from '../values/json.js';
import { hasExactDates, readMarshal } from '../values/marshal/reader.js';
import { writeMarshal } from '../values/marshal/writer.js';
import { isDecimal, isInteger, printDecimal, printFloat } from '../values/numbers.js';
import { RubyValue, toRuby } from '../values/ruby-values.js';
import type { ValueType } from '../values/serializer.js';
import { readYaml } from '../values/yaml/reader.js';
import { writeYaml } from '../values/yaml/writer.js';

/** The gem's marshalers, by name. */
export const MARSHALERS: Record<'Marshal' | 'JSON' | 'YAML', ValueType> = {
  Marshal: {
    read: readMarshal,
    write: (value, options) => writeMarshal(value, options),
    writeAsFirstRelease: (value, options) => writeMarshal(value, options, firstMarshalFloat),
    isExact: hasExactDates,
  },
  JSON: {
    read: readJson,
    write: (value, options) => writeJson(value ?? null, options),
    writeAsFirstRelease: (value) => firstJson(value ?? null, false),
    isExact: hasExactNumbers,
  },
  YAML: { read: readYaml, write: writeYaml },
};

/** Converts a value to an object of a Ruby class, by the `type` that names the class. */
export const CLASSES: Record<'date' | 'datetime' | 'decimal' | 'float', (value: unknown) => unknown> = {
  date(value: unknown): unknown {
    const date = dateOf(value);
    return date && isMidnight(date) ? toRuby(date, new RubyValue('date', 0)) : undefined;
  },
  datetime: (value: unknown): unknown => dateOf(value) && toRuby(dateOf(value)),
  decimal(value: unknown): unknown {
    const text = typeof value === 'object' ? value : String(value);
    return isDecimal(text) ? new RubyValue('decimal', printDecimal(text)) : undefined;
  },
  float: (value: unknown): unknown => (typeof value === 'number' ? new RubyValue('float', value) : undefined),
};

/** YAML has a date or a time as text. */
function asTimestamp(item: unknown): unknown {
  if (!(item instanceof RubyValue) || (item.kind !== 'date' && item.kind !== 'time')) return item;
  const text = new Date(item.value).toISOString();
  return new RubyValue('timestamp', item.kind === 'date' ? text.slice(0, 10) : text.replace(/T(.+)Z/, ' $1000000 Z'));
}

/** A marshaler that takes only objects of one Ruby class. */
export function ofClass(format: ValueType, name: keyof typeof CLASSES): ValueType {
  const isTimestamp = format === MARSHALERS.YAML && name.startsWith('date');
  return {
    read(bytes) {
      const value = format.read(bytes);
      return isTimestamp ? (dateOf(value) ?? value) : value;
    },
    write(value, options) {
      if (value === null || value === undefined || value === '') return format.write(value, options);
      const item = CLASSES[name](value);
      return item === undefined ? item : format.write(isTimestamp ? asTimestamp(item) : item, options);
    },
    isExact: isTimestamp ? (bytes) => isExactDate(textOf(bytes)) : format.isExact,
  };
}

const asText = (value: unknown): Uint8Array =>
  bytesOf(['number', 'bigint', 'boolean'].includes(typeof value) ? String(value) : (value ?? ''));

/** With no marshaler, Ruby stores `to_s`, and reads a string. */
export const unmarshalled = (isBinary: boolean): ValueType => ({
  read: (bytes) => (isBinary ? bytes : decodeString(bytes)),
  write: (value) => asText(typeof value === 'number' && !isInteger(value) ? printFloat(value) : value),
  writeAsFirstRelease: asText,
});
