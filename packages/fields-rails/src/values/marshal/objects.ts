// The few classes whose objects are read from Marshal, and written to it.

import { utf8 } from '@acs/format/bytes';
import { invalid, malformed } from '../../codec.js';
import { view } from '../../text.js';
import { DAY, dateOf } from '../moments.js';
import { isDecimal, printDecimal } from '../numbers.js';
import { arrayOf, type Dump, RubyValue } from '../ruby-values.js';

interface Loaded {
  value: RubyValue;
  /** `false` if a `Date` rounds it, or calls the day by another name. */
  isExact: boolean;
}

/** The Julian day numbers of 1 January 1970, and of the first day of Ruby's Gregorian calendar. */
const [EPOCH, REFORM] = [2_440_588, 2_299_161];
/** A Time counts its year from this one. For an earlier year, further bytes say how far back to go. */
const FIRST_YEAR = 1900;

function moment(kind: 'date' | 'time', time: number, dump: Dump, isExact: boolean): Loaded | undefined {
  return dateOf(new Date(time)) && { value: new RubyValue(kind, time, dump), isExact };
}

/** A period that is 0 in any year we read, the day, the second and the nanosecond in UTC, the offset, and the reform. */
function loadDate(dump: Dump): Loaded | undefined {
  const { className, data } = dump;
  if (!Array.isArray(data) || data.length !== 6 || !data.every((field) => typeof field === 'number')) return undefined;
  const [period, day, second, nanosecond, , reform] = data as [number, number, number, number, number, number];
  const time = (day - EPOCH) * DAY + second * 1000 + Math.floor(nanosecond / 1e6);
  const isExact = nanosecond % 1e6 === 0 && day >= reform;
  return period === 0 ? moment(className === 'Date' ? 'date' : 'time', time, dump, isExact) : undefined;
}

/** Two words of fields in UTC. The offset, the zone's name and the nanoseconds are in variables. */
function loadTime(dump: Dump): Loaded | undefined {
  const { data, variables } = dump;
  if (Array.isArray(data) || data.length < 8 || data.length > 11) return undefined;
  const bytes = view(data);
  const [high, low] = [bytes.readUInt32LE(0), bytes.readUInt32LE(4)];
  if (high >>> 31 === 0) return undefined;
  const [year, microsecond] = [(high >>> 14) & 0xffff, low & 0xfffff];
  const earlier = bytes.length > 9 ? bytes.readUIntLE(9, bytes.length - 9) : 0;
  const date = new Date(0);
  date.setUTCFullYear(FIRST_YEAR + year - earlier, (high >>> 10) & 15, (high >>> 5) & 31);
  const time = date.setUTCHours(high & 31, low >>> 26, (low >>> 20) & 63, Math.floor(microsecond / 1000));
  return moment('time', time, dump, microsecond % 1000 === 0 && !variables.some(([name]) => name === 'nano_num'));
}

/** The time in UTC, the zone's name, and the time on that zone's clocks. */
function loadTimeWithZone(dump: Dump): Loaded | undefined {
  const [utc] = dump.data;
  return utc instanceof Date ? moment('time', utc.getTime(), dump, true) : undefined;
}

/** A BigDecimal's `_dump`, which YAML has too: a precision, a colon and the number. */
export function readDecimal(text: string, dump?: Dump): RubyValue {
  const number = text.replace(/^\d{1,9}:/, '').replace('E', 'e');
  if (!isDecimal(number)) throw malformed('The plaintext has a BigDecimal that is no number.');
  return new RubyValue('decimal', printDecimal(number), dump);
}

function loadDecimal(dump: Dump): Loaded | undefined {
  if (Array.isArray(dump.data)) return undefined;
  return { value: readDecimal(view(dump.data).toString('latin1'), { ...dump, variables: [] }), isExact: true };
}

const LOADERS = new Map([
  ['Date', loadDate],
  ['DateTime', loadDate],
  ['Time', loadTime],
  ['ActiveSupport::TimeWithZone', loadTimeWithZone],
  ['BigDecimal', loadDecimal],
]);

export const isKnownClass = (name: string): boolean => LOADERS.has(name);

/** Gives `undefined` for a form that is not known, such as Ruby 1.8's. */
export const loadObject = (dump: Dump): Loaded | undefined => LOADERS.get(dump.className)?.(dump);

function dumpTime(date: Date): Uint8Array {
  const year = date.getUTCFullYear() - FIRST_YEAR;
  const bytes = Buffer.alloc(8);
  const day = (Math.max(year, 0) << 14) | (date.getUTCMonth() << 10) | (date.getUTCDate() << 5);
  // The top bits mark this layout, and UTC.
  bytes.writeInt32LE((3 << 30) | day | date.getUTCHours(), 0);
  bytes.writeInt32LE(
    (date.getUTCMinutes() << 26) | (date.getUTCSeconds() << 20) | (date.getUTCMilliseconds() * 1000),
    4,
  );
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
