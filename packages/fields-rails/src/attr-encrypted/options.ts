// The options of an attr_encrypted attribute, and the serializer that they choose.

import { invalid } from '../codec.js';
import type { HexOptions, Material, PerRecord } from '../options.js';
import { count, flag, flagOrNames, material, oneOf, orFunction, type Rule, secret, text } from '../rules.js';
import { type Serializer, serializer } from '../values/serializer.js';
import type { Encoding } from './columns.js';
import { CLASSES, MARSHALERS, ofClass, unmarshalled } from './marshalers.js';

/** Options of `attrEncrypted`. Text is never decoded: 32 hex digits are a key of 32 bytes. */
export interface AttrEncryptedOptions extends HexOptions<'key' | 'iv' | 'salt' | 'authData'> {
  key?: PerRecord;
  /** `per_attribute_iv` by default. `single_iv_and_salt` is weak: every row has the same IV. */
  mode?: 'per_attribute_iv' | 'per_attribute_iv_and_salt' | 'single_iv_and_salt';
  /** `aes-256-gcm` by default, or OpenSSL's name for another. All but GCM and `chacha20-poly1305` are weak. */
  algorithm?: `aes-${128 | 192 | 256}-${'gcm' | 'cbc'}` | (string & {});
  /** For `single_iv_and_salt`. */
  iv?: Material;
  /** For `single_iv_and_salt`. */
  salt?: Material;
  authData?: PerRecord;
  /** 2000 by default. */
  hmacIterations?: number;
  /** Allows a short key for GCM and a row with no IV, and cuts a long key or IV to size, as Ruby did before 2.4. */
  insecureMode?: boolean;
  /** Reads what attr_encrypted 2.x wrote with GCM, which ignored the IV. It cannot write. */
  v2GcmIv?: boolean;
  marshal?: boolean;
  marshaler?: 'Marshal' | 'JSON' | 'YAML';
  /** Marshals the new keys of a hash, or those listed, as symbols. */
  symbolKeys?: boolean | readonly string[];
  /** Without `marshal`, `binary` returns bytes even if they are valid UTF-8. With it, the others name Ruby's class. */
  type?: 'string' | 'binary' | 'date' | 'datetime' | 'decimal' | 'float';
  /** Encrypts null and the empty string too. */
  allowEmptyValue?: boolean;
  encode?: Encoding;
  encodeIv?: Encoding;
  /** `hex` writes salts as 1.x does. */
  encodeSalt?: Encoding | 'hex';
}

const ENCODINGS = [true, false, 'm', 'm*', 'm0'];
/** What each option may hold. */
export const RULES: Record<string, Rule> = {
  key: orFunction(secret),
  mode: oneOf('per_attribute_iv', 'per_attribute_iv_and_salt', 'single_iv_and_salt'),
  algorithm: text,
  iv: secret,
  salt: secret,
  authData: orFunction(material),
  hmacIterations: count,
  insecureMode: flag,
  v2GcmIv: flag,
  marshal: flag,
  marshaler: oneOf(...Object.keys(MARSHALERS)),
  symbolKeys: flagOrNames,
  type: oneOf('string', 'binary', ...Object.keys(CLASSES)),
  allowEmptyValue: flag,
  encode: oneOf(...ENCODINGS),
  encodeIv: oneOf(...ENCODINGS),
  encodeSalt: oneOf(...ENCODINGS, 'hex'),
};

/** The serializer for `marshal`, `marshaler` and `type`. */
export function attrSerializer(options: AttrEncryptedOptions, isDeterministic: boolean): Serializer {
  const { marshal, marshaler = 'Marshal', symbolKeys, type = 'string' } = options;
  const style = { symbolKeys, isDeterministic, escapeJson: false };
  if (type === 'string' || type === 'binary')
    return serializer(type, marshal ? MARSHALERS[marshaler] : unmarshalled(type === 'binary'), style);
  if (!marshal || marshaler === 'JSON')
    throw invalid(`attrEncrypted: The type ${type} needs marshal, with Marshal or YAML.`);
  return serializer(type, ofClass(MARSHALERS[marshaler], type), style);
}
