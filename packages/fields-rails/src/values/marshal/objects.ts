// The few classes whose objects are read from Marshal, and written to it.

import { utf8 } from '@acs/format/bytes';
import { isDate } from '@acs/format/internal';
import { invalid, malformed } from '../../codec.js';
import { asBuffer } from '../../text.js';
import { DAY, dateOf } from '../dates.js';
import { isDecimal, printDecimal } from '../numbers.js';
import { arrayOf, type Dump, RubyValue } from '../ruby-values.js';

interface Loaded {
  value: RubyValue;
  /** `false` if a `Date` rounds it, or if its day is in the Julian calendar, which a `Date` lacks. */
  isExact: boolean;
}

/** The Julian day numbers of 1 January 1970, and of the first day of Ruby's Gregorian calendar. */
const EPOCH = 2_440_588;
const REFORM = 2_299_161;
/** A Time counts its year from this one. For an earlier year, further bytes say how far back to go. */
const FIRST_YEAR = 1900;

function loadedDate(kind: 'date' | 'time', time: number, dump: Dump, isExact: boolean): Loaded | undefined {
  return dateOf(new Date(time)) && { value: new RubyValue(kind, time, dump), isExact };
}

/** The fields are a period (0 in any year that is read), the day, second and nanosecond in UTC, offset and reform. */
function loadDate(dump: Dump): Loaded | undefined {
  const { className, data } = dump;
  if (!Array.isArray(data) || data.length !== 6 || !data.every((field) => typeof field === 'number')) return undefined;
  const [period, day, second, nanosecond, , reform] = data as [number, number, number, number, number, number];
  const time = (day - EPOCH) * DAY + second * 1000 + Math.floor(nanosecond / 1e6);
  const isExact = nanosecond % 1e6 === 0 && day >= reform;
  return period === 0 ? loadedDate(className === 'Date' ? 'date' : 'time', time, dump, isExact) : undefined;
}

/** The data is two 32-bit words of fields in UTC. The offset, zone name and nanoseconds are instance variables. */
function loadTime(dump: Dump): Loaded | undefined {
  const { data, variables } = dump;
  if (Array.isArray(data) || data.length < 8 || data.length > 11) return undefined;
  const bytes = asBuffer(data);
  const high = bytes.readUInt32LE(0);
  const low = bytes.readUInt32LE(4);
  if (high >>> 31 === 0) return undefined;
  const year = (high >>> 14) & 0xffff;
  const microsecond = low & 0xfffff;
  const earlier = bytes.length > 9 ? bytes.readUIntLE(9, bytes.length - 9) : 0;
  const date = new Date(0);
  date.setUTCFullYear(FIRST_YEAR + year - earlier, (high >>> 10) & 15, (high >>> 5) & 31);
  const time = date.setUTCHours(high & 31, low >>> 26, (low >>> 20) & 63, Math.floor(microsecond / 1000));
  return loadedDate('time', time, dump, microsecond % 1000 === 0 && !variables.some(([name]) => name === 'nano_num'));
}

/** The data is the time in UTC, the zone's name, and the local time. */
function loadTimeWithZone(dump: Dump): Loaded | undefined {
  const [utc] = dump.data;
  return isDate(utc) ? loadedDate('time', utc.getTime(), dump, true) : undefined;
}

/** A BigDecimal's `_dump`, which YAML has too: a precision, a colon and the number. */
export function readDecimal(text: string, dump?: Dump): RubyValue {
  const number = text.replace(/^\d{1,9}:/, '').replace('E', 'e');
  if (!isDecimal(number)) throw malformed('The plaintext has a BigDecimal that is no number.');
  return new RubyValue('decimal', printDecimal(number), dump);
}

function loadDecimal(dump: Dump): Loaded | undefined {
  if (Array.isArray(dump.data)) return undefined;
  return { value: readDecimal(asBuffer(dump.data).toString('latin1'), { ...dump, variables: [] }), isExact: true };
}

const LOADERS = new Map([
  ['Date', loadDate],
  ['DateTime', loadDate],
  ['Time', loadTime],
  ['ActiveSupport::TimeWithZone', loadTimeWithZone],
  ['BigDecimal', loadDecimal],
]);

/** Whether objects of this Ruby class can be read. */
export const isKnownClass = (name: string): boolean => LOADERS.has(name);

/** Converts a marshalled object. Returns `undefined` for a layout that is not known, such as Ruby 1.8's. */
export const loadObject = (dump: Dump): Loaded | undefined => LOADERS.get(dump.className)?.(dump);

function dumpTime(date: Date): Uint8Array {
  const year = date.getUTCFullYear() - FIRST_YEAR;
  const bytes = Buffer.alloc(8);
  const day = (Math.max(year, 0) << 14) | (date.getUTCMonth() << 10) | (date.getUTCDate() << 5);
  // The top bits mark this layout, and UTC.
  bytes.writeInt32LE((3 << 30) | day | date.getUTCHours(), 0);
  const minutes = (date.getUTCMinutes() << 26) | (date.getUTCSeconds() << 20);
  bytes.writeInt32LE(minutes | (date.getUTCMilliseconds() * 1000), 4);
  // Marshal writes the length 2 as 7.
  return year >= 0 ? bytes : Uint8Array.of(...bytes, 7, -year & 0xff, -year >> 8);
}

/** What to write for a decimal, a date or a time. One that was read and not changed is written as it was. */
export function dumpOf({ kind, value, dump }: RubyValue): Dump {
  if (dump) return dump;
  if (kind === 'decimal')
    return { className: 'BigDecimal', data: utf8(`${String(value).length}:${value}`), variables: [] };
  const date = dateOf(new Date(value));
  if (!date) throw invalid('It takes a valid Date from the years 0 to 9999.');
  if (kind === 'time') return { className: 'Time', data: dumpTime(date), variables: [] };
  const day = EPOCH + date.getTime() / DAY;
  // JavaScript's calendar was always Gregorian.
  const reform = new RubyValue('float', day < REFORM ? -Infinity : REFORM);
  return { className: 'Date', data: arrayOf([0, day, 0, 0, 0, reform]), variables: [] };
}
