import { AcsError, createCipher } from '@acs/crypto';
import { serveFile } from '@acs/http';
import { toExpress } from '@acs/http/express';
import { envKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { Controller, Get, HttpException, Param, Put, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';

const MAX_SIZE = 50_000_000;
const STATUSES: Record<string, number> = { invalid_argument: 400, truncated: 400, limit_exceeded: 413 };

const files = createStorage({ driver: fsDriver({ root: 'files' }), cipher: createCipher({ keys: envKey() }) });

/** Stores files encrypted, and serves them with ranges. */
@Controller('files')
export class FilesController {
  @Put(':key')
  async upload(@Param('key') key: string, @Req() req: Request, @Res() res: Response): Promise<void> {
    const { size } = await files.put(key, req, { maxSize: MAX_SIZE }).catch((cause: unknown) => {
      const status = cause instanceof AcsError && STATUSES[cause.code];
      throw status ? new HttpException('The file was not stored.', status, { cause }) : cause;
    });
    res.status(201).json({ key, size });
  }

  @Get(':key')
  download(@Param('key') key: string, @Req() req: Request, @Res() res: Response): Promise<void> {
    return toExpress((request) => serveFile(request, files, key, { onError: console.error }))(req, res);
  }
}
