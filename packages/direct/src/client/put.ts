// Sends one part. Only XMLHttpRequest reports an upload's progress, so it is used wherever it exists.

import { onAbort } from '@acs/crypto/internal';
import { NO_ANSWER, STALL_TIMEOUT } from './retry.js';

/** A part's request. */
export interface Put {
  url: string;
  headers: Readonly<Record<string, string>>;
  body: Blob;
  signal: AbortSignal;
  /** Is told how many bytes have left. */
  onSent(bytes: number): void;
}

/** Resolves to the HTTP status, or to `NO_ANSWER`. It rejects only with an error of `onSent`. */
export function put(request: Put): Promise<number> {
  return isBrowser() ? withXhr(request) : withFetch(request);
}

/** Whether this is a page, or a worker of one. */
export function isBrowser(): boolean {
  return typeof XMLHttpRequest !== 'undefined';
}

async function withFetch({ url, headers, body, signal }: Put): Promise<number> {
  try {
    const response = await fetch(url, { method: 'PUT', headers, body, signal });
    await response.arrayBuffer();
    return response.status;
  } catch {
    return NO_ANSWER;
  }
}

function withXhr({ url, headers, body, signal, onSent }: Put): Promise<number> {
  return new Promise((resolve, reject) => {
    const xhr = new XMLHttpRequest();
    let timer: ReturnType<typeof setTimeout> | undefined;
    function restartTimer(): void {
      clearTimeout(timer);
      timer = setTimeout(() => xhr.abort(), STALL_TIMEOUT);
    }
    xhr.open('PUT', url);
    for (const [name, value] of Object.entries(headers)) xhr.setRequestHeader(name, value);
    xhr.upload.onprogress = ({ loaded }) => {
      restartTimer();
      try {
        onSent(loaded);
      } catch (error) {
        reject(error);
      }
    };
    xhr.onloadend = () => {
      clearTimeout(timer);
      stopListening();
      resolve(xhr.status);
    };
    xhr.send(body);
    restartTimer();
    const stopListening = onAbort(signal, () => queueMicrotask(() => xhr.abort()));
  });
}
