// Whoever uploaded a file chose its type, its name and its bytes. None of them may run in the application's origin.

import { utf8 } from '@acs/format/bytes';

const TOKEN = "[\\w!#$%&'*+.^`|~-]+";
// A browser takes the last of several types, so nothing that holds a comma passes. Nor does a control character.
const QUOTED = '"(?:(?![",\\\\])[ -~])*"';
const MEDIA_TYPE = new RegExp(`^(${TOKEN}/${TOKEN})( *; *${TOKEN}=(${TOKEN}|${QUOTED}))*$`);

/** Types that a browser shows without running anything in them. SVG, HTML, XML and PDF are not among them. */
const SAFE_TO_SHOW = new Set([
  ...[
    'png',
    'x-png',
    'apng',
    'jpeg',
    'jpg',
    'pjpeg',
    'gif',
    'webp',
    'avif',
    'jxl',
    'bmp',
    'x-ms-bmp',
    'x-icon',
    'vnd.microsoft.icon',
  ].map((name) => `image/${name}`),
  ...['mp4', 'x-m4v', 'webm', 'ogg', '3gpp', 'matroska', 'x-matroska'].map((name) => `video/${name}`),
  ...['mpeg', 'mp3', 'mp4', 'x-m4a', 'aac', 'ogg', 'wav', 'x-wav', 'webm', 'flac', 'matroska', 'x-matroska'].map(
    (name) => `audio/${name}`,
  ),
  'application/ogg',
  'text/plain',
]);

/** Types that browsers upload but that Chromium will not play, each with the name under which it plays the same bytes. */
const PLAYED_AS = new Map([
  ['audio/m4a', 'audio/mp4'],
  ['audio/x-m4b', 'audio/mp4'],
  ['audio/x-aac', 'audio/aac'],
  ['audio/vnd.dlna.adts', 'audio/aac'],
  ['audio/x-flac', 'audio/flac'],
  ['audio/opus', 'audio/ogg'],
  ['audio/wave', 'audio/wav'],
  ['audio/vnd.wave', 'audio/wav'],
  ['video/quicktime', 'video/mp4'],
]);

/** Text that cannot state its own charset, as HTML and XML can. */
const TEXT = /^text\/(?!html$|xml$)/;

/** Types that a page can load as code, whatever the disposition says. */
const LOADS_AS_CODE = /script|^text\/css$|^application\/wasm$/;

/** A type in lower case and without its parameters, or an empty string if it is not valid. */
export function essenceOf(contentType: string | undefined): string {
  return MEDIA_TYPE.exec(contentType ?? '')?.[1]?.toLowerCase() ?? '';
}

/** Whether a browser shows content of this type without running anything in it. */
export function isSafeToShow(contentType: string | undefined): boolean {
  const essence = essenceOf(contentType);
  return SAFE_TO_SHOW.has(essence) || PLAYED_AS.has(essence);
}

/** The headers that say what a file is, and how to treat it. */
export function contentHeaders(
  contentType: string | undefined,
  filename: string,
  { download, inlinePdf }: { download?: boolean; inlinePdf?: boolean },
): Record<string, string> {
  const isShownPdf = inlinePdf === true && essenceOf(contentType) === 'application/pdf';
  const shown = !download && (isSafeToShow(contentType) || isShownPdf);
  return {
    'content-type': typeToSend(contentType ?? '', shown),
    'content-disposition': `${shown ? 'inline' : 'attachment'}${nameParameters(filename)}`,
    // A sandbox would stop a browser's own player from fetching the rest of a video, and its PDF viewer from starting.
    'content-security-policy': shown ? "script-src 'none'" : "default-src 'none'; sandbox",
  };
}

function typeToSend(contentType: string, shown: boolean): string {
  const essence = essenceOf(contentType);
  if (!essence || LOADS_AS_CODE.test(essence)) return 'application/octet-stream';
  // With no charset, a browser reads text as Windows-1252. A byte-order mark still overrides this.
  if (TEXT.test(essence) && !/; *charset=/i.test(contentType)) return `${contentType}; charset=utf-8`;
  return (shown && PLAYED_AS.get(essence)) || contentType;
}

/** The exact name as RFC 8187 encodes it, after an ASCII fallback for older clients. */
function nameParameters(filename: string): string {
  if (filename === '') return '';
  const asciiName = filename.replace(/[^ -~]|["%\\;]/gu, '_');
  if (asciiName === filename) return `; filename="${asciiName}"`;
  const exact = Array.from(utf8(filename), (byte) => {
    const character = String.fromCharCode(byte);
    return /[\w.~-]/.test(character) ? character : `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  });
  return `; filename="${asciiName}"; filename*=UTF-8''${exact.join('')}`;
}
