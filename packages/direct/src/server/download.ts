import { encodeHeader } from '@acs/format';
import { toBase64 } from '@acs/format/bytes';
import { describeFile, exportFileKey } from '@acs/storage/internal';
import type { DownloadPass } from '../messages.js';
import { checkLifetime, type Settings } from '../settings.js';
import type { StartDownloadOptions } from '../types.js';

export async function startDownload(
  { storage, presigning }: Settings,
  key: string,
  options: StartDownloadOptions,
): Promise<DownloadPass> {
  const expiresInSeconds = checkLifetime(options.expiresInSeconds);
  const { dataKey, ...file } = await exportFileKey(storage, key, options);
  try {
    const { size = 0, storedSize, contentType } = describeFile(file);
    const expiresAt = Date.now() + expiresInSeconds * 1000;
    const call = { expiresInSeconds, signal: options.signal };
    const { url, headers } = await presigning.signRead(storage.prefix + key, file.object.version, call);
    return {
      version: 1,
      size,
      storedSize,
      ...(contentType !== undefined && { contentType }),
      expiresAt,
      header: toBase64(encodeHeader(file.header)),
      detached: file.detached,
      dataKey: toBase64(dataKey),
      url,
      headers,
    };
  } finally {
    dataKey.fill(0);
  }
}
