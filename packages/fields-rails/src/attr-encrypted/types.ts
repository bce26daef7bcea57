// The plaintext of an attr_encrypted attribute: its text, or what its marshaler makes of it.

import { invalid } from '../codec.js';
import { bytesOf, decodeString, textOf } from '../text.js';
import { firstJson, firstMarshalFloat } from '../values/first-release.js';
import { fitsNumbers, readJson, writeJson } from '../values/json.js';
import { fitsDates, readMarshal } from '../values/marshal/reader.js';
import { writeMarshal } from '../values/marshal/writer.js';
import { dateOf, fitsDate, isDay } from '../values/moments.js';
import { isDecimal, isInteger, printDecimal, printFloat } from '../values/numbers.js';
import { asRuby, RubyValue } from '../values/ruby-values.js';
import { type Serializer, serializer, type Type } from '../values/serializer.js';
import { readYaml } from '../values/yaml/reader.js';
import { writeYaml } from '../values/yaml/writer.js';
import type { AttrEncryptedOptions } from './attr-encrypted.js';

const FORMATS: Record<'Marshal' | 'JSON' | 'YAML', Type> = {
  Marshal: {
    read: readMarshal,
    write: (value, writing) => writeMarshal(value, writing),
    writeAsFirstRelease: (value, writing) => writeMarshal(value, writing, firstMarshalFloat),
    isExact: fitsDates,
  },
  JSON: {
    read: readJson,
    write: (value, writing) => writeJson(value ?? null, writing),
    writeAsFirstRelease: (value) => firstJson(value ?? null, false),
    isExact: fitsNumbers,
  },
  YAML: { read: readYaml, write: writeYaml },
};

/** A value as an object of the class that `type` names. */
const CLASSES = {
  date(value: unknown): unknown {
    const date = dateOf(value);
    return date && isDay(date) ? asRuby(date, new RubyValue('date', 0)) : undefined;
  },
  datetime: (value: unknown): unknown => dateOf(value) && asRuby(dateOf(value)),
  decimal(value: unknown): unknown {
    const text = typeof value === 'object' ? value : String(value);
    return isDecimal(text) ? new RubyValue('decimal', printDecimal(text)) : undefined;
  },
  float: (value: unknown): unknown => (typeof value === 'number' ? new RubyValue('float', value) : undefined),
};

export const MARSHALERS: string[] = Object.keys(FORMATS);
export const TYPES: string[] = ['string', 'binary', ...Object.keys(CLASSES)];

/** YAML has a date or a time as text. */
function asTimestamp(item: unknown): unknown {
  if (!(item instanceof RubyValue) || (item.kind !== 'date' && item.kind !== 'time')) return item;
  const text = new Date(item.value).toISOString();
  return new RubyValue('timestamp', item.kind === 'date' ? text.slice(0, 10) : text.replace(/T(.+)Z/, ' $1000000 Z'));
}

function ofClass(format: Type, name: keyof typeof CLASSES): Type {
  const isTimestamp = format === FORMATS.YAML && name.startsWith('date');
  return {
    read(bytes) {
      const value = format.read(bytes);
      return (isTimestamp && dateOf(value)) || value;
    },
    write(value, writing) {
      if (value === null || value === undefined || value === '') return format.write(value, writing);
      const item = CLASSES[name](value);
      return item === undefined ? item : format.write(isTimestamp ? asTimestamp(item) : item, writing);
    },
    isExact: isTimestamp ? (bytes) => fitsDate(textOf(bytes)) : format.isExact,
  };
}

const asText = (value: unknown): Uint8Array =>
  bytesOf(['number', 'bigint', 'boolean'].includes(typeof value) ? String(value) : (value ?? ''));

/** With no marshaler, Ruby stores `to_s`, and reads a string. */
const unmarshalled = (isBinary: boolean): Type => ({
  read: (bytes) => (isBinary ? bytes : decodeString(bytes)),
  write: (value) => asText(typeof value === 'number' && !isInteger(value) ? printFloat(value) : value),
  writeAsFirstRelease: asText,
});

export function attrSerializer(options: AttrEncryptedOptions, isDeterministic: boolean): Serializer {
  const { marshal, marshaler = 'Marshal', symbolKeys, type = 'string' } = options;
  const style = { symbolKeys, isDeterministic, escapeJson: false };
  if (type === 'string' || type === 'binary')
    return serializer(type, marshal ? FORMATS[marshaler] : unmarshalled(type === 'binary'), style);
  if (!marshal || marshaler === 'JSON')
    throw invalid(`attrEncrypted: The type ${type} needs marshal, with Marshal or YAML.`);
  return serializer(type, ofClass(FORMATS[marshaler], type), style);
}
