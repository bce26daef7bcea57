// Whoever uploaded a file chose its type, its name and its bytes. None of them may run in the application's origin.

import { utf8 } from '@acs/format/bytes';

const TOKEN = "[\\w!#$%&'*+.^`|~-]+";
// A browser takes the last of several types, so nothing that holds a comma passes. Nor does a control character.
const QUOTED = '"(?:(?![",\\\\])[ -~])*"';
const MEDIA_TYPE = new RegExp(`^(${TOKEN}/${TOKEN})( *; *${TOKEN}=(${TOKEN}|${QUOTED}))*$`);

/** Types that a browser shows without running anything in them. SVG, HTML, XML and PDF are not among them. */
const SAFE_TO_SHOW =
  /^(image\/(png|jpeg|gif|webp|avif|bmp)|video\/(mp4|webm|ogg|quicktime)|audio\/(mpeg|mp4|aac|ogg|wav|x-wav|webm|flac)|text\/plain)$/;

/** Types that a page can load as code, whatever the disposition says. */
const LOADS_AS_CODE = /script|^text\/css$|^application\/wasm$/;

/** A type in lower case and without its parameters, or an empty string if it is not valid. */
export function essenceOf(contentType: string | undefined): string {
  return MEDIA_TYPE.exec(contentType ?? '')?.[1]?.toLowerCase() ?? '';
}

/** Whether a browser shows content of this type without running anything in it. */
export function isSafeToShow(contentType: string | undefined): boolean {
  return SAFE_TO_SHOW.test(essenceOf(contentType));
}

/** The headers that say what a file is, and how to treat it. */
export function contentHeaders(
  contentType: string | undefined,
  filename: string,
  download: boolean,
): Record<string, string> {
  const essence = essenceOf(contentType);
  const shown = !download && SAFE_TO_SHOW.test(essence);
  return {
    'content-type': contentType && essence && !LOADS_AS_CODE.test(essence) ? contentType : 'application/octet-stream',
    'content-disposition': `${shown ? 'inline' : 'attachment'}${nameParameters(filename)}`,
    // A sandbox would stop a browser's own player from fetching the rest of a video.
    'content-security-policy': shown ? "script-src 'none'" : "default-src 'none'; sandbox",
  };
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
